// Serves the factors of a saved table on this machine only: GET http://127.0.0.1:5080/factor?limit=400000
#:sdk Microsoft.NET.Sdk.Web
#:project ../../src/IncreasedLimits/IncreasedLimits.csproj
#:property PublishAot=false

using System.Net;
using IncreasedLimits.Factors;

string folder = AppContext.GetData("EntryPointFileDirectoryPath") as string ?? ".";
FactorTable table = FactorTableJson.Parse(File.ReadAllText(Path.Combine(folder, "data", "filed-table.json")));

// Every request shares one lookup. It has no rule outside the table, so it refuses a limit there.
FactorLookup lookup = table.ToLookup(new() { Interpolation = FactorInterpolation.Linear, Decimals = 3 });

var builder = WebApplication.CreateSlimBuilder(args);
builder.WebHost.ConfigureKestrel(server => server.Listen(IPAddress.Loopback, builder.Configuration.GetValue("port", 5080)));
var app = builder.Build();

app.MapGet("/factor", (decimal limit) =>
{
    try
    {
        return Results.Ok(new { limit, factor = lookup.FactorAt((double)limit) });
    }
    catch (ArgumentOutOfRangeException outside)
    {
        return Results.Problem(outside.Message, statusCode: StatusCodes.Status400BadRequest);
    }
});

app.Run();
