using IncreasedLimits.Claims;
using IncreasedLimits.IO.Parsing;
using IncreasedLimits.IO.Sources;
using IncreasedLimits.IO.Tables;

namespace IncreasedLimits.IO.Layouts;

/// <summary>A claim in each row.</summary>
internal sealed class ClaimRows : IRowCollector<IReadOnlyList<Claim>>
{
    public static readonly Column Loss = new(
        "loss",
        "losses, paid, payment, payments, amount, amount paid, paid amount, paid loss, paid losses, loss paid, "
        + "loss amount, loss size, size of loss, claim amount, claim size, claim cost, claim paid, claim payment, "
        + "payment amount, indemnity, indemnity paid, paid indemnity, net paid, total paid, incurred, incurred loss, "
        + "incurred amount, net incurred, total incurred, settlement amount, agg claim, ground up loss")
    {
        IsRequired = true,
        Hints = Column.Keys("paid, incurred, amount, amt, indemnity, payment, cost"),
    };

    public static readonly Column Alae = new(
        "alae",
        "paid ALAE, ALAE paid, ALAE amount, allocated expense, allocated LAE, allocated loss adjustment expense, DCC, "
        + "DCCE, defense cost, defense costs, defence cost, defence costs")
    {
        BlankHasMeaning = true,
    };

    public static readonly Column AccidentDate = new(
        "accident_date",
        "acc date, date of accident, loss date, date of loss, DOL, occurrence date, date of occurrence, incident date")
    {
        Fallbacks = Column.Keys("accident year, acc year, AY, loss year, year of loss, occurrence year, accident month"),
    };

    public static readonly Column PaymentDate = new(
        "payment_date",
        "paid date, date paid, pay date, date of payment, settlement date, settled date, date settled, close date, "
        + "closed date, date closed, closing date, fin date, finalization date, finalisation date")
    {
        Fallbacks = Column.Keys("payment year, paid year, year paid, settlement year, close year, closed year, payment month"),
    };

    public static readonly Column Weight = new("weight", "claim weight");

    public static readonly Column Censored = new("censored", "is censored, capped, at limit") { BlankHasMeaning = true };

    public static readonly Column[] Columns =
        [Loss, CommonColumns.PolicyLimit, CommonColumns.Attachment, Alae, AccidentDate, PaymentDate, Weight, Censored];

    private readonly CellReader cells;
    private readonly bool groundUp;
    private readonly Field loss;
    private readonly Field? limit, attachment, alae, accidentDate, paymentDate, weight, censored;
    private readonly ChunkedList<Claim> claims = new();
    private readonly Tally belowAttachment = new(), capped = new(), zeros = new();
    private readonly Tally flagged = new(), disagreeing = new(), paidEarly = new();

    public ClaimRows(CellReader cells, NamedHeader header, Layout layout)
    {
        (this.cells, groundUp, loss) = (cells, layout.Options.GroundUp, header[Loss]!);
        (limit, attachment, alae) = (header[CommonColumns.PolicyLimit], header[CommonColumns.Attachment], header[Alae]);
        (accidentDate, paymentDate, weight, censored) =
            (header[AccidentDate], header[PaymentDate], header[Weight], header[Censored]);
        if (!groundUp && attachment is not null && layout.Map[Loss] is null && loss.Header.Key == "grounduploss")
        {
            throw new InputFileException(
                $"The column \"{loss.Name}\" would be read as payments above \"{attachment.Name}\".",
                ReadOption.GroundUp,
                "to have the attachment taken off");
        }
    }

    public Field Summed => loss;

    public void Add()
    {
        double amount = cells.Amount(loss);
        double most = cells.LimitOrUnlimited(limit);
        double retained = cells.AmountOrZero(attachment);
        double expense = cells.AmountOrZero(alae);
        double count = weight is null ? 1 : cells.Positive(weight, cells.Amount(weight));
        (DateOnly? accident, DateOnly? paid) = (cells.Date(accidentDate), cells.Date(paymentDate));
        double payment = groundUp ? amount - retained : amount;
        bool isAbove = payment > most * (1 + Claim.LimitTolerance);
        if (isAbove && !groundUp)
        {
            cells.Fail(loss, "is above its limit", ReadOption.GroundUp);
        }

        bool? flag = censored is null ? null : Flag(cells[censored]);
        if (censored is not null && limit is null)
        {
            most = flag is null ? cells.Fail(censored, "is neither yes nor no")
                : flag.Value && !(groundUp && retained > 0 && payment <= 0) ? cells.Positive(loss, payment)
                : most;
        }

        if (!cells.IsGood)
        {
            return;
        }

        if (groundUp && retained > 0 && payment <= 0)
        {
            belowAttachment.Add(cells.Line);
            return;
        }

        var claim = new Claim(Math.Min(payment, most), most, retained)
        {
            Alae = expense,
            Weight = count,
            AccidentDate = accident,
            PaymentDate = paid,
        };
        claims.Append(claim);
        Count(capped, isAbove);
        Count(zeros, payment == 0);
        Count(flagged, limit is null && claim.IsCensored);
        Count(disagreeing, censored is not null && flag != claim.IsCensored);
        Count(paidEarly, paid < accident);
    }

    public IReadOnlyList<Claim> Finish(List<string> notes)
    {
        belowAttachment.Note(notes, "The loss does not exceed its attachment", ", and was left out");
        capped.Note(notes, "The loss exceeds its limit", ", and was capped");
        zeros.Note(notes, "The payment is 0");
        flagged.Note(notes, $"No limit is given, but \"{censored?.Name}\" is set", ", so the payment was taken as the limit");
        disagreeing.Note(notes, $"\"{censored?.Name}\" disagrees with the limit", ". The limit decides what is censored");
        paidEarly.Note(notes, "The payment date is before the accident date");
        return claims.Count > 0 ? claims : throw new InputFileException("No loss in the file exceeds its attachment.");
    }

    private static bool? Flag(in Cell cell) => cell.Kind switch
    {
        CellKind.Blank => false,
        CellKind.Number => cell.Number is 0 or 1 ? cell.Number == 1 : null,
        _ => Keywords.Flag(cell.Text),
    };

    private void Count(Tally tally, bool applies)
    {
        if (applies)
        {
            tally.Add(cells.Line);
        }
    }
}
