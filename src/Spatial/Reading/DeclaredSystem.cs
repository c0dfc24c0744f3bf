using System.Globalization;
using System.Text.RegularExpressions;

namespace HybridGis.Spatial;

/// <summary>What a file says about its coordinates. Null stands for what it leaves open.</summary>
internal sealed partial record DeclaredSystem
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;
    private const string MercatorDistortion = "a Mercator projection stretches distances, to double at latitude 60";
    private const string WorldDistortion =
        "a projection of the whole world stretches distances, away from the equator even to double and more";

    /// <summary>The Earth's many ellipsoids differ by far less than this part of its radius.</summary>
    private const double SameBody = 0.01;

    public string? Crs { get; init; }

    public CoordinateKind? Kind { get; init; }

    public double? MetresPerUnit { get; init; }

    /// <summary>How the projection stretches distances, if it is one for the whole world.</summary>
    public string? Distortion { get; init; }

    /// <summary>The mean radius in metres, for longitudes and latitudes on a body other than the Earth.</summary>
    public double? Radius { get; init; }

    /// <summary>GeoJSON without a "crs" should be longitude and latitude (RFC 7946), but often is not.</summary>
    public bool IsPlainGeoJson { get; init; }

    /// <summary>Why the declaration leaves the kind open, for a message.</summary>
    public string Silence { get; init; } = "the column titles do not say";

    public static DeclaredSystem OfGeoJson(string? crs)
    {
        if (crs is null)
            return new() { IsPlainGeoJson = true, Silence = "the file names no coordinate system" };
        if (crs.Contains('[', StringComparison.Ordinal))
            return OfPrj(crs);
        var named = new DeclaredSystem
        {
            Crs = crs,
            Silence = $"its coordinate system {Formats.Fields.Quote(crs)} is not a known one",
        };
        if (OgcLonLat().IsMatch(crs))
            return named with { Kind = CoordinateKind.LonLat };
        var metric = named with { Kind = CoordinateKind.Planar, MetresPerUnit = 1 };
        var match = EpsgCode().Match(crs);
        int code = match.Success ? int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture) : 0;
        return code switch
        {
            4326 or 4979 or 4269 or 4267 or 4258 or 4283 or 4167 or 4617 or 4674 or 4612 or 4490 or 6318 or 6668 or 7844 =>
                named with { Kind = CoordinateKind.LonLat },
            3857 or 3785 or 3395 or 900913 or 102100 or 102113 => metric with { Distortion = MercatorDistortion },
            4087 or 4088 or 32662 or 32663 or 3410 or 6933 or (>= 8857 and <= 8859) or (>= 53001 and <= 54099) =>
                metric with { Distortion = WorldDistortion },

            // The UTM zones of WGS 84, NAD83 and ETRS89, and widely used national grids.
            (>= 32601 and <= 32660) or (>= 32701 and <= 32760) => metric,
            (>= 26901 and <= 26923) or (>= 25828 and <= 25838) => metric,
            2056 or 2154 or 2193 or 3005 or 3006 or 3035 or 3067 or 3577 or 5070 or 27700 or 28992 => metric,
            _ => named,
        };
    }

    public static DeclaredSystem OfPrj(string? wkt)
    {
        if (wkt is null)
            return new() { Silence = "the .prj file is missing" };
        var named = new DeclaredSystem { Crs = wkt, Silence = "the .prj file is not understood" };
        if (Projected().Match(wkt) is { Success: true } start)
        {
            string projected = Bracketed(wkt, start.Index);
            return named with
            {
                Kind = CoordinateKind.Planar,
                MetresPerUnit = MetresPerAxisUnit(projected),
                Distortion = DistortionOf(projected),
            };
        }

        if (!Geographic().IsMatch(wkt))
            return named;
        if (OtherAngleUnit().Match(wkt) is { Success: true } angle)
        {
            string unit = angle.Groups[1].Value.ToLowerInvariant();
            throw new InputException($"its angles are in {unit}s; export the map in degrees or in a projection");
        }

        return named with { Kind = CoordinateKind.LonLat, Radius = OtherRadius(wkt) };
    }

    /// <summary>The mean radius of the ellipsoid in a WKT, or null for the Earth.</summary>
    public static double? OtherRadius(string wkt)
    {
        var ellipsoid = Ellipsoid().Match(wkt);
        double Number(int group, double otherwise) => NormalNumber(ellipsoid.Groups[group]) ?? otherwise;

        // A sphere gives its inverse flattening as 0.
        double flattening = 1 / Number(2, double.PositiveInfinity);
        double radius = Number(1, Sphere.Radius) * Number(3, 1) * (1 - (flattening / 3));
        return radius > 0 && Math.Abs((radius / Sphere.Radius) - 1) > SameBody ? radius : null;
    }

    private static double? NormalNumber(Group digits)
    {
        bool isNumber = double.TryParse(digits.ValueSpan, CultureInfo.InvariantCulture, out double number);
        return isNumber && double.IsNormal(number) ? number : null;
    }

    // The unit of the axes comes last in the projected system. A vertical system that follows it has its own.
    private static double? MetresPerAxisUnit(string projected)
    {
        var unit = Unit().Matches(projected).LastOrDefault();
        return unit is null || Angle().IsMatch(unit.Value) ? null : NormalNumber(unit.Groups[1]);
    }

    private static string? DistortionOf(string projected)
    {
        if (Mercator().IsMatch(projected))
            return MercatorDistortion;
        return WorldProjection().IsMatch(projected) ? WorldDistortion : null;
    }

    private static string Bracketed(string wkt, int start)
    {
        for (int place = start, depth = 0; place < wkt.Length; place++)
        {
            depth += wkt[place] switch { '[' => 1, ']' => -1, _ => 0 };
            if (wkt[place] == ']' && depth == 0)
                return wkt[start..place];
        }

        return wkt[start..];
    }

    [GeneratedRegex(@"CRS:?(84|83|27)h?$|^WGS ?84$", AnyCase)]
    private static partial Regex OgcLonLat();

    [GeneratedRegex(@"(?:EPSG|ESRI).*[:/]([0-9]{4,6})$", AnyCase)]
    private static partial Regex EpsgCode();

    [GeneratedRegex(@"\b(PROJCS|PROJCRS|LOCAL_CS|ENGCRS)\s*\[", AnyCase)]
    private static partial Regex Projected();

    [GeneratedRegex(@"\b(GEOGCS|GEOGCRS|GEODCRS)\s*\[", AnyCase)]
    private static partial Regex Geographic();

    [GeneratedRegex(@"UNIT\s*\[\s*""[^""]*""\s*,\s*([0-9.][-+0-9.e]*)", AnyCase)]
    private static partial Regex Unit();

    [GeneratedRegex(@"UNIT\s*\[\s*""(grad|gon|radian)", AnyCase)]
    private static partial Regex OtherAngleUnit();

    [GeneratedRegex("degree|grad|radian", AnyCase)]
    private static partial Regex Angle();

    [GeneratedRegex(@"(PROJECTION|METHOD)\s*\[\s*""(Popular.Visualisation.)?(Pseudo.)?Mercator", AnyCase)]
    private static partial Regex Mercator();

    [GeneratedRegex(
        @"(PROJECTION|METHOD)\s*\[\s*""[^""]*"
        + "(Plate.Carr|Equirectangular|Cylindrical|Miller|Robinson|Mollweide|Sinusoidal|Eckert|Winkel|Wagner"
        + "|(Natural|Equal).Earth|Behrmann|Gall|Grinten|Aitoff|Homolosine)",
        AnyCase)]
    private static partial Regex WorldProjection();

    // The groups are the semi-major axis, the inverse flattening and, if it is given, the metres in the axis's unit.
    [GeneratedRegex(
        @"(?:SPHEROID|ELLIPSOID)\s*\[\s*""[^""]*""\s*,\s*([-+0-9.e]+)\s*,\s*([-+0-9.e]+)"
        + @"(?:\s*,\s*(?:LENGTH)?UNIT\s*\[\s*""[^""]*""\s*,\s*([-+0-9.e]+))?",
        AnyCase)]
    private static partial Regex Ellipsoid();
}
