"""Writes the xls fixtures, whose claims are made up. Needs xlwt."""
import datetime
import pathlib

import xlwt

for name, from_1904 in (("claims.xls", False), ("claims-1904.xls", True)):
    book = xlwt.Workbook()
    book.dates_1904 = from_1904
    book.add_sheet("Notes").write(0, 0, "Made-up claims")
    sheet = book.add_sheet("Claims")
    sheet.write_merge(0, 0, 0, 4, "Settled claims, Zürich")
    for column, header in enumerate(("Claim", "Paid", "Policy Limit", "Loss Date", "Paid Date")):
        sheet.write(2, column, header)
    epoch = datetime.date(1904, 1, 1) if from_1904 else datetime.date(1899, 12, 30)
    rows = (
        ("A", 1250.5, 100000, datetime.date(2020, 3, 4), datetime.date(2021, 1, 31)),
        ("B", 250000, 250000, datetime.date(2019, 12, 31), datetime.date(2022, 6, 1)),
        ("C", 730, "Unlimited", datetime.date(2021, 7, 15), datetime.date(2021, 8, 2)),
    )
    for row, (claim, paid, limit, accident, payment) in enumerate(rows, 3):
        for column, value in enumerate((claim, paid, limit)):
            sheet.write(row, column, value)
        sheet.write(row, 3, (accident - epoch).days, xlwt.easyxf(num_format_str="yyyy-mm-dd"))
        sheet.write(row, 4, (payment - epoch).days)  # A bare serial.
    sheet.write(6, 0, "Total")
    sheet.write(6, 1, 251980.5)
    errors = book.add_sheet("Errors")
    errors.visibility = 1
    errors.write(0, 0, "loss")
    errors.write(0, 1, "limit")
    errors.write(1, 0, 100)
    errors.row(1).set_cell_error(1, "#N/A!")
    book.save(pathlib.Path(__file__).parent / name)
