using NetTopologySuite.Geometries;

namespace HybridGis.Spatial;

/// <summary>
/// The Earth as a sphere. Distances are compared as chords of the unit sphere, which stay precise when short.
/// </summary>
internal static class Sphere
{
    /// <summary>The mean radius in metres.</summary>
    public const double Radius = 6_371_008.8;

    // An edge is straight in longitude and latitude. Arcs of this many degrees follow it to within about half a metre.
    private const double MaxStep = 0.05;

    public static double ToChord(double metres) => 2 * Math.Sin(Math.Min(metres / Radius, Math.PI) / 2);

    public static double ToMetres(double chord) => 2 * Radius * Math.Asin(Math.Min(1, chord / 2));

    /// <summary>A path of longitudes and latitudes as short arcs.</summary>
    public static Vector[] Trace(Vector[] path)
    {
        List<Vector> traced = new(path.Length) { OnSphere(path[0]) };
        for (int place = 1; place < path.Length; place++)
        {
            var edge = path[place] - path[place - 1];
            int steps = (int)Math.Ceiling(edge.Length / MaxStep);
            for (int step = 1; step < steps; step++)
                traced.Add(OnSphere(path[place - 1] + (edge * ((double)step / steps))));
            traced.Add(OnSphere(path[place]));
        }

        return [.. traced];
    }

    public static double EdgeMetres(Vector from, Vector to)
    {
        var traced = Trace([from, to]);
        double metres = 0;
        for (int place = 1; place < traced.Length; place++)
            metres += ToMetres((traced[place] - traced[place - 1]).Length);
        return metres;
    }

    /// <summary>The chord from a point to the nearest point of a short arc.</summary>
    public static double ChordToArc(Vector point, Vector from, Vector to)
    {
        Vector edge = to - from, offset = point - from, normal = from.Cross(edge);
        if (offset.Dot(normal.Cross(from)) <= 0 || (point - to).Dot(normal.Cross(to)) >= 0)
            return Math.Min(offset.Length, (point - to).Length);
        double sine = Math.Min(1, Math.Abs(offset.Dot(normal)) / normal.Length);
        return sine * Math.Sqrt(2 / (1 + Math.Sqrt(1 - (sine * sine))));
    }

    /// <summary>A box that holds all that lies within a distance of another. Its longitudes may pass ±180.</summary>
    public static Envelope Around(Envelope box, double metres)
    {
        double angle = metres / Radius;
        double latitude = double.DegreesToRadians(Math.Max(-box.MinY, box.MaxY));
        bool reachesPole = latitude + angle >= (Math.PI / 2) - 1e-9;
        double across = reachesPole
            ? DateLine.Turn
            : double.RadiansToDegrees(Math.Asin(Math.Min(1, Math.Sin(angle) / Math.Cos(latitude))));
        var around = box.Copy();
        around.ExpandBy(across, double.RadiansToDegrees(angle));
        return around;
    }

    private static Vector OnSphere(Vector degrees)
    {
        var (sinLon, cosLon) = double.SinCosPi(degrees.X / 180);
        var (sinLat, cosLat) = double.SinCosPi(degrees.Y / 180);
        return new Vector(cosLat * cosLon, cosLat * sinLon, sinLat);
    }
}
