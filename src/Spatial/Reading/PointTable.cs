using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using HybridGis.Formats;

namespace HybridGis.Spatial;

/// <summary>Reads a CSV file with a point in each row.</summary>
internal sealed partial class PointTable(Table table, SourceMap map)
{
    private readonly List<string[]> rows = [];

    /// <summary>The titles of coordinate columns, the most telling first, and what they say about the coordinates.</summary>
    private static (Column X, Column Y, CoordinateKind? Kind)[] KnownAxes =>
    [
        (new("longitude", "lon lng long", "decimallongitude"), new("latitude", "lat", "decimallatitude"), CoordinateKind.LonLat),
        (new("easting", "eastings"), new("northing", "northings"), CoordinateKind.Planar),
        (new("x", "pointx xcoord"), new("y", "pointy ycoord"), null),
    ];

    public static SourceMap Read(Stream content, string name, MapOptions options, CancellationToken cancellation)
    {
        using var table = new Table(content, name, cancellation);
        var map = new SourceMap(name);
        new PointTable(table, map).Read(options);
        return map;
    }

    private static bool HasAxes(string[] titles, MapOptions options) => options.Axes is var (x, y)
        ? titles.Contains(x, StringComparer.OrdinalIgnoreCase) && titles.Contains(y, StringComparer.OrdinalIgnoreCase)
        : KnownAxes.Any(axes => axes.X.IsIn(titles) && axes.Y.IsIn(titles));

    // Without leading zeros or a 16th digit, so that a postal code or a long key stays text.
    [GeneratedRegex(@"^-?(0|[1-9][0-9]{0,14})(\.[0-9]+)?\z")]
    private static partial Regex PlainNumber();

    private static double ToDouble(string number) => double.Parse(number, CultureInfo.InvariantCulture);

    private void Read(MapOptions options)
    {
        // Any header will do for listing the fields in an error.
        if (!table.FindHeader(titles => HasAxes(titles, options)) && !table.FindHeader(titles => titles.Count(title => title.Length > 0) > 1))
            throw table.NoHeader("lon and lat, or x and y");
        string[] titles = map.Fields.AddColumns(table.Header);
        int Place(string option, string field) => Array.IndexOf(titles, map.Fields.Resolve(option, field));
        var (x, y) = options.Axes is var (givenX, givenY) ? (Place("--x", givenX), Place("--y", givenY)) : FindAxes();
        map.System = new DeclaredSystem { Kind = KindOf(titles[x], titles[y]) };
        int[] measures = options.ProfitField is { } profit ? [.. new[] { x, y, Place("--profit", profit) }.Distinct()] : [x, y];
        ReadRows(measures);
        NoteTotalRow(measures[^1]);

        bool[] numeric = [.. Enumerable.Range(0, titles.Length).Select(column =>
            measures.Contains(column) || rows.TrueForAll(row => row[column].Length == 0 || PlainNumber().IsMatch(row[column])))];
        var text = new JsonText();
        foreach (var (feature, row) in map.Features.Zip(rows))
        {
            feature.PropertiesJson = text.OfObject(json => WriteCells(json, titles, row, numeric));
            if (feature.Fault is null)
                Locate(feature, ToDouble(row[x]), ToDouble(row[y]), text);
        }
    }

    private static void Locate(SourceFeature feature, double x, double y, JsonText text)
    {
        try
        {
            feature.Shape = Shapes.Factory.CreatePoint(Shapes.Position(x, y));
            feature.GeometryJson = text.Of(feature.Shape);
        }
        catch (InputException error)
        {
            feature.Fault = error.Message;
        }
    }

    private (int X, int Y) FindAxes()
    {
        foreach (var (x, y, _) in KnownAxes)
        {
            if (x.IsIn(table.Header) && y.IsIn(table.Header))
                return (table.Find(x), table.Find(y));
        }

        throw new InputException($"{table.Place}: no columns are called lon and lat, or x and y; name the coordinates with --x FIELD --y FIELD; {map.Fields.Listing}");
    }

    private CoordinateKind? KindOf(string x, string y)
    {
        if (x == y)
            throw new InputException($"--x and --y both name {Fields.Quote(x)}; give two columns");
        if (KnownAxes[0].X.IsIn([y]) && KnownAxes[0].Y.IsIn([x]))
            throw new InputException($"{table.Place}: --x is the longitude and --y the latitude; swap them");
        return KnownAxes.FirstOrDefault(axes => axes.X.IsIn([x]) && axes.Y.IsIn([y])).Kind;
    }

    /// <summary>Reads the rows, and rewrites the cells of <paramref name="measures"/> as plain numbers.</summary>
    private void ReadRows(int[] measures)
    {
        var numbers = new TableNumbers(table);
        table.ForEachRow(row =>
        {
            if (Array.TrueForAll(row, cell => cell.Length == 0))
                return;
            var feature = new SourceFeature(rows.Count + 1) { Line = table.Line };
            map.Features.Add(feature);
            rows.Add(row);
            foreach (int column in measures)
            {
                try
                {
                    numbers.Read(row[column], $"{Fields.Quote(table.Header[column])} cell", number => row[column] = number.ToString());
                }
                catch (InputException error)
                {
                    feature.Fault ??= error.Message;
                    row[column] = "";
                }
            }
        });
        numbers.Settle(null, map.Warnings.Add);
        if (table.EncodingWarning is { } warning)
            map.Warnings.Add(warning);
    }

    // A sheet's sum would be the most profitable site of all. The title alone proves nothing: a filling station may be called Total.
    private void NoteTotalRow(int column)
    {
        if (rows is [_, _, .., var last] && last.Any(TableReader.IsTotalTitle) && rows.TrueForAll(row => row[column].Length > 0)
            && Math.Abs(rows.SkipLast(1).Sum(row => ToDouble(row[column])) - ToDouble(last[column])) <= 1e-4 * Math.Abs(ToDouble(last[column])))
        {
            map.Features[^1].Fault = "the last row looks like a sum; delete it, or move it up if it is a place";
        }
    }

    private void WriteCells(Utf8JsonWriter json, string[] titles, string[] row, bool[] numeric)
    {
        for (int column = 0; column < titles.Length; column++)
        {
            if (table.Header[column].Length == 0)
                continue;
            json.WritePropertyName(titles[column]);
            if (row[column].Length == 0)
                json.WriteNullValue();
            else if (numeric[column])
                json.WriteRawValue(row[column]);
            else
                json.WriteStringValue(row[column]);
        }
    }
}
