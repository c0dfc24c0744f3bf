using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using HybridGis.Formats;
using NetTopologySuite.Geometries;

namespace HybridGis.Spatial;

/// <summary>Reads a table with a feature in each row: a point in two columns, or any shape as WKT.</summary>
internal sealed partial class FeatureTable(Table table, SourceMap map)
{
    /// <summary>A sum in a sheet may be rounded, and so differ from the true one by this share of it.</summary>
    private const double SumTolerance = 1e-4;

    private readonly List<string[]> rows = [];

    /// <summary>The titles of coordinate columns, the most telling first, and what they say about the coordinates.</summary>
    private static (Column X, Column Y, CoordinateKind? Kind)[] KnownAxes =>
    [
        (new("longitude", "lon lng long", "decimallongitude"),
            new("latitude", "lat", "decimallatitude"),
            CoordinateKind.LonLat),
        (new("easting", "eastings"), new("northing", "northings"), CoordinateKind.Planar),
        (new("x", "pointx xcoord"), new("y", "pointy ycoord"), null),
    ];

    private static Column Wkt => new("wkt", "wktgeom wktgeometry geometrywkt geomwkt", "geometry geom thegeom");

    public static SourceMap Read(Table table, MapOptions options)
    {
        var map = new SourceMap(table.Name);
        new FeatureTable(table, map).Read(options);
        return map;
    }

    /// <summary>Whether a header has the columns that say where each row is.</summary>
    public static bool HasPlaces(string[] titles, MapOptions options) => options.GeometryField is { } field
        ? titles.Contains(field, StringComparer.OrdinalIgnoreCase)
        : HasAxes(titles, options) || (options.Axes is null && Wkt.IsIn(titles));

    private static bool HasAxes(string[] titles, MapOptions options) => options.Axes is var (x, y)
        ? titles.Contains(x, StringComparer.OrdinalIgnoreCase) && titles.Contains(y, StringComparer.OrdinalIgnoreCase)
        : KnownAxes.Any(axes => axes.X.IsIn(titles) && axes.Y.IsIn(titles));

    // Without leading zeros or a 16th digit, so that a postal code or a long key stays text.
    [GeneratedRegex(@"^-?(0|[1-9][0-9]{0,14})(\.[0-9]+)?\z")]
    private static partial Regex PlainNumber();

    [GeneratedRegex(@"^-?([0-9]+|[1-9][0-9]{0,2}(\.[0-9]{3})+)(,[0-9]+)?\z")]
    private static partial Regex CommaNumber();

    private static double ToDouble(string number) => double.Parse(number, CultureInfo.InvariantCulture);

    private static Point ToPoint(string x, string y) =>
        Shapes.Factory.CreatePoint(Shapes.Position(ToDouble(x), ToDouble(y)));

    private void Read(MapOptions options)
    {
        // Any header will do for listing the fields in an error.
        bool hasHeader = table.FindHeader(titles => HasPlaces(titles, options))
            || table.FindHeader(titles => titles.Count(title => title.Length > 0) > 1);
        if (!hasHeader)
            throw table.NoHeader("lon and lat, x and y, or WKT");
        string[] titles = map.Fields.AddColumns(table.Header);
        int Place(string option, string field) => Array.IndexOf(titles, map.Fields.Resolve(option, field));

        // Beside shapes, coordinates are their centres, and centres are never adjacent.
        bool prefersShapes = options.Axes is null && (options.Adjacent is not null || !HasAxes(table.Header, options));
        int shape = -1;
        if (options.GeometryField is { } given)
            shape = Place("`MapOptions.GeometryField`", given);
        else if (prefersShapes)
            shape = table.Find(Wkt);

        int[] axes = [];
        if (shape < 0 && options.Axes is var (givenX, givenY))
            axes = [Place("`MapOptions.XField`", givenX), Place("`MapOptions.YField`", givenY)];
        else if (shape < 0)
            axes = FindAxes();

        if (shape < 0 && options.Axes is null && Array.Find(titles, title => Wkt.IsIn([title])) is { } unused)
        {
            map.Warnings.Add(
                $"{table.Name}: measured between the points, and not the shapes; "
                + $"for those, add `MapOptions.GeometryField = \"{unused}\"`");
        }

        map.System = axes is [var x, var y]
            ? new DeclaredSystem { Kind = KindOf(titles[x], titles[y]) }
            : new DeclaredSystem { Silence = "WKT does not say" };
        int[] measures = options.ProfitField is { } profit
            ? [.. axes.Append(Place("`MapOptions.ProfitField`", profit)).Distinct()]
            : axes;
        ReadRows(measures);
        if (measures.Length > 0)
            NoteTotalRow(measures[^1]);
        AddFeatures(titles, measures, shape, axes);
    }

    private void AddFeatures(string[] titles, int[] measures, int shape, int[] axes)
    {
        bool IsNumeric(int column) => measures.Contains(column)
            || rows.TrueForAll(row => row[column].Length == 0 || PlainNumber().IsMatch(row[column]));
        bool[] numeric = [.. Enumerable.Range(0, titles.Length).Select(IsNumeric)];
        var text = new JsonText();
        var wellKnown = new WellKnownShapes();
        foreach (var (feature, row) in map.Features.Zip(rows))
        {
            feature.PropertiesJson = text.OfObject(json => WriteCells(json, titles, row, numeric, shape));
            if (feature.Fault is null && shape >= 0)
                feature.Locate(() => wellKnown.FromText(row[shape]), text);
            else if (feature.Fault is null)
                feature.Locate(() => ToPoint(row[axes[0]], row[axes[1]]), text);
        }

        if (wellKnown.SystemCode is int code)
            map.System = DeclaredSystem.OfGeoJson(FormattableString.Invariant($"EPSG:{code}"));
    }

    private int[] FindAxes()
    {
        foreach (var (x, y, _) in KnownAxes)
        {
            if (x.IsIn(table.Header) && y.IsIn(table.Header))
                return [table.Find(x), table.Find(y)];
        }

        throw new InputException(
            $"{table.Place}: no columns are called lon and lat, x and y, or WKT; "
            + "name the shapes with `MapOptions.GeometryField = FIELD`, "
            + $"or the coordinates with `MapOptions.XField = FIELD` `MapOptions.YField = FIELD`; {map.Fields.Listing}");
    }

    private CoordinateKind? KindOf(string x, string y)
    {
        if (x == y)
        {
            throw new InputException(
                $"`MapOptions.XField` and `MapOptions.YField` both name {Fields.Quote(x)}; give two columns");
        }

        if (KnownAxes[0].X.IsIn([y]) && KnownAxes[0].Y.IsIn([x]))
        {
            throw new InputException(
                $"{table.Place}: `MapOptions.XField` is the longitude and `MapOptions.YField` the latitude; swap them");
        }

        return KnownAxes.FirstOrDefault(axes => axes.X.IsIn([x]) && axes.Y.IsIn([y])).Kind;
    }

    /// <summary>Reads the rows, and rewrites the cells of <paramref name="measures"/> as plain numbers.</summary>
    private void ReadRows(int[] measures)
    {
        var numbers = new TableNumbers(table.Style);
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
                    string subject = $"{Fields.Quote(table.Header[column])} cell";
                    numbers.Read(row[column], table.Line, subject, number => row[column] = number.ToString());
                }
                catch (InputException error)
                {
                    feature.Fault ??= error.Message;
                    row[column] = "";
                }
            }
        });
        numbers.Settle(null, map.Warnings.Add);
        map.Warnings.AddRange(table.Warnings);
        if (numbers.HasDecimalComma)
            RewriteDecimalCommas(measures);
    }

    // Beside 12,5 the cell 1.250 means 1250. A requirement must not sum it as 1.25.
    private void RewriteDecimalCommas(int[] measures)
    {
        foreach (int column in Enumerable.Range(0, table.Header.Length).Except(measures))
        {
            if (rows.TrueForAll(row => row[column].Length == 0 || CommaNumber().IsMatch(row[column])))
                rows.ForEach(row => row[column] = row[column].Replace(".", "").Replace(',', '.'));
        }
    }

    // A sheet's sum would be the most profitable site of all.
    // The title alone proves nothing: a filling station may be called Total.
    private void NoteTotalRow(int column)
    {
        if (rows is not [_, _, .., var last] || !last.Any(TableReader.IsTotalTitle))
            return;
        if (rows.Exists(row => row[column].Length == 0))
            return;
        double sum = rows.SkipLast(1).Sum(row => ToDouble(row[column]));
        double stated = ToDouble(last[column]);
        if (Math.Abs(sum - stated) <= SumTolerance * Math.Abs(stated))
            map.Features[^1].Fault = "the last row looks like a sum; delete it, or move it up if it is a place";
    }

    private void WriteCells(Utf8JsonWriter json, string[] titles, string[] row, bool[] numeric, int shape)
    {
        for (int column = 0; column < titles.Length; column++)
        {
            if (table.Header[column].Length == 0 || column == shape)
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
