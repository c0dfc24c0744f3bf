using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace HybridGis.Cli;

/// <summary>The known values in a CSV file, by the name of the instance.</summary>
internal sealed class ReferenceTable
{
    // Beyond any objective, and small enough that a distance cannot overflow.
    private const decimal LargestBest = 1e20m;
    private readonly Dictionary<string, Reference> byName = [];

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
            {
                string place = $"{path}:{csv.Parser.RawRow}";
                table.Add(csv.GetField("instance"), csv.GetField("best"), csv.GetField("proved"), place);
            }

            return table;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"--reference: cannot read '{path}': {error.Message}", error);
        }
    }

    public Reference? Find(string path) =>
        BenchFiles.Names(path).Select(byName.GetValueOrDefault).FirstOrDefault(found => found is not null);

    private static bool HasColumn(CsvReader csv, string name) => csv.GetFieldIndex(name, 0, isTryGet: true) >= 0;

    private void Add(string? name, string? best, string? proved, string place)
    {
        if (string.IsNullOrEmpty(name) || string.IsNullOrEmpty(best))
            return;
        bool isNumber = decimal.TryParse(best, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value);
        if (!isNumber || Math.Abs(value) > LargestBest)
            throw new InputException($"{place}: best must be a number from -1e20 to 1e20, not '{best}'");
        var reference = new Reference(value, proved?.ToLowerInvariant() switch
        {
            "yes" or "true" or "1" => true,
            "no" or "false" or "0" or "" or null => false,
            _ => throw new InputException($"{place}: proved must be yes or no, not '{proved}'"),
        });
        if (!byName.TryAdd(name, reference) && byName[name] != reference)
            throw new InputException($"{place}: '{name}' is listed twice with different values; keep one");
    }
}
