using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace HybridGis.Cli;

/// <summary>The known values and the requirements in a CSV file, by the name of the instance.</summary>
internal sealed class ReferenceTable
{
    // Beyond any objective, and small enough that a distance cannot overflow.
    private const decimal LargestBest = 1e20m;
    private readonly Dictionary<string, Row> byName = [];

    public static ReferenceTable Read(string path)
    {
        var configuration = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            PrepareHeaderForMatch = column => column.Header.ToLowerInvariant(),
            TrimOptions = TrimOptions.Trim,
            MissingFieldFound = null,
            BadDataFound = null,
        };
        try
        {
            using var csv = new CsvReader(new StreamReader(path), configuration);
            if (!csv.Read() || !csv.ReadHeader() || !HasColumn(csv, "instance") || !HasColumn(csv, "best"))
                throw new InputException($"{path}: the first line of a reference must name the columns instance and best");
            var table = new ReferenceTable();
            while (csv.Read())
                table.Add(csv, $"{path}:{csv.Parser.RawRow}");
            return table;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"--reference: cannot read '{path}': {error.Message}", error);
        }
    }

    public Row? Find(string path) =>
        BenchFiles.Names(path).Select(byName.GetValueOrDefault).FirstOrDefault(found => found is not null);

    private static bool HasColumn(CsvReader csv, string name) => csv.GetFieldIndex(name, 0, isTryGet: true) >= 0;

    private static Reference ParseReference(string best, string? proved, string place)
    {
        bool isNumber = decimal.TryParse(best, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value);
        if (!isNumber || Math.Abs(value) > LargestBest)
            throw new InputException($"{place}: best must be a number from -1e20 to 1e20, not '{best}'");
        return new Reference(value, proved?.ToLowerInvariant() switch
        {
            "yes" or "true" or "1" => true,

            // A trial's proof is not confirmed, so a better value would be no conflict.
            "no" or "false" or "0" or "trial" or "" or null => false,
            _ => throw new InputException($"{place}: proved must be yes or no, not '{proved}'"),
        });
    }

    private void Add(CsvReader csv, string place)
    {
        if (csv.GetField("instance") is not { Length: > 0 } name)
            return;
        string? best = csv.GetField("best");
        var reference = string.IsNullOrEmpty(best) ? null : ParseReference(best, csv.GetField("proved"), place);
        var listed = RequirementList.Parse((csv.GetField("requirements") ?? "").Split(';').Select(text => (text, place)));
        var row = new Row(reference, listed.Items.Length > 0 ? listed : null, place);
        if (row is { Reference: null, Requirements: null } || byName.TryAdd(name, row))
            return;
        if (byName[name].Reference != reference || byName[name].Requirements?.Text != row.Requirements?.Text)
            throw new InputException($"{place}: '{name}' is listed twice with different values; keep one");
    }

    /// <summary>What one line says of an instance. An empty cell is null, and says nothing.</summary>
    public sealed record Row(Reference? Reference, RequirementList? Requirements, string Place);
}
