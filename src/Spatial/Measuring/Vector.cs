namespace HybridGis.Spatial;

/// <summary>A point of the plane, with Z = 0, or of the unit sphere.</summary>
internal readonly record struct Vector(double X, double Y, double Z = 0)
{
    public double Length => Math.Sqrt(Dot(this));

    public static Vector operator +(Vector a, Vector b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Vector operator -(Vector a, Vector b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Vector operator *(Vector a, double factor) => new(a.X * factor, a.Y * factor, a.Z * factor);

    public static Vector Min(Vector a, Vector b) =>
        new(double.MinNative(a.X, b.X), double.MinNative(a.Y, b.Y), double.MinNative(a.Z, b.Z));

    public static Vector Max(Vector a, Vector b) =>
        new(double.MaxNative(a.X, b.X), double.MaxNative(a.Y, b.Y), double.MaxNative(a.Z, b.Z));

    public double Dot(Vector other) => (X * other.X) + (Y * other.Y) + (Z * other.Z);

    public Vector Cross(Vector other) =>
        new((Y * other.Z) - (Z * other.Y), (Z * other.X) - (X * other.Z), (X * other.Y) - (Y * other.X));
}
