using NetTopologySuite.Algorithm;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using static System.Buffers.Binary.BinaryPrimitives;
using static System.FormattableString;

namespace HybridGis.Spatial;

/// <summary>The records of a .shp file. Heights and measures follow a record's x and y, and are not read.</summary>
internal static class ShapeRecords
{
    private const int FileCode = 9994, FileHeader = 100, RecordHeader = 8, PositionBytes = 16;

    // The place of the file's length in its header.
    private const int FileLengthAt = 24;

    // A record begins with its type and, unless it is a point, its bounding box.
    private const int TypeBytes = 4, TypeAndBox = 36;

    /// <summary>
    /// Finds the records.
    /// An edited file may hold them out of order or with gaps, so the index leads where there is one.
    /// </summary>
    public static List<ReadOnlyMemory<byte>> Split(byte[] file, byte[]? index)
    {
        if (file.Length < FileHeader || ReadInt32BigEndian(file) != FileCode)
            throw new InputException("this is not a shapefile; export the map again");
        List<ReadOnlyMemory<byte>> records = [];
        if (index is { Length: > FileHeader })
        {
            for (int entry = FileHeader; entry + RecordHeader <= index.Length; entry += RecordHeader)
                Add(Bytes(index, entry));
            return records;
        }

        for (long start = FileHeader; start < Bytes(file, FileLengthAt); start += RecordHeader + records[^1].Length)
            Add(start);
        return records;

        void Add(long start)
        {
            long length = start + RecordHeader <= file.Length ? Bytes(file, (int)start + 4) : 0;
            if (length < TypeBytes || start + RecordHeader + length > file.Length)
            {
                throw new InputException(
                    Invariant($"the file is cut short or damaged at record {records.Count + 1}; ")
                    + "get the whole shapefile again");
            }

            records.Add(file.AsMemory((int)start + RecordHeader, (int)length));
        }
    }

    /// <summary>Each kind of shape has three type codes: plain, with heights, and with measures.</summary>
    public static Geometry Decode(ReadOnlySpan<byte> record, SourceFeature feature) => ReadInt32LittleEndian(record) switch
    {
        0 => Point.Empty,
        1 or 11 or 21 => Shapes.Factory.CreatePoint(Positions(record, TypeBytes, 1)[0]),
        8 or 18 or 28 =>
            Shapes.Factory.CreateMultiPointFromCoords(Positions(record, TypeAndBox + 4, Count(record, TypeAndBox))),
        3 or 13 or 23 => Shapes.Factory.BuildGeometry(Paths(record).Select(Shapes.Line)),
        5 or 15 or 25 =>
            Polygons([.. Paths(record).Where(path => path.Length > 0).Select(path => Shapes.Ring(path, feature))]),
        var type => throw new InputException(
            Invariant($"its shape type {type} is not read; export it as points, lines or polygons")),
    };

    /// <summary>Sizes and offsets count 16-bit words.</summary>
    private static long Bytes(byte[] file, int at) => 2L * ReadUInt32BigEndian(file.AsSpan(at));

    private static int Count(ReadOnlySpan<byte> record, int at)
    {
        if (at + sizeof(int) > record.Length)
            throw Damaged();
        int count = ReadInt32LittleEndian(record[at..]);
        return count >= 0 && count <= record.Length ? count : throw Damaged();
    }

    private static Coordinate[] Positions(ReadOnlySpan<byte> record, long start, int count)
    {
        if (start + ((long)count * PositionBytes) > record.Length)
            throw Damaged();
        var positions = new Coordinate[count];
        for (int place = 0, at = (int)start; place < count; place++, at += PositionBytes)
        {
            double x = ReadDoubleLittleEndian(record[at..]);
            double y = ReadDoubleLittleEndian(record[(at + sizeof(double))..]);
            positions[place] = Shapes.Position(x, y);
        }

        return positions;
    }

    private static Coordinate[][] Paths(ReadOnlySpan<byte> record)
    {
        const int starts = TypeAndBox + 8;
        int count = Count(record, TypeAndBox);
        var positions = Positions(record, starts + (4L * count), Count(record, TypeAndBox + 4));
        var paths = new Coordinate[count][];
        for (int path = count - 1, end = positions.Length; path >= 0; path--)
        {
            int start = Count(record, starts + (4 * path));
            paths[path] = start <= end ? positions[start..end] : throw Damaged();
            end = start;
        }

        return paths;
    }

    /// <summary>
    /// Rings come in any order: outer ones clockwise, holes anticlockwise. A hole that nothing surrounds is an outer
    /// ring drawn the wrong way, and then its own holes may turn either way. GeoJSON wants the opposite turn for both.
    /// </summary>
    private static Geometry Polygons(LinearRing[] rings)
    {
        List<(Polygon Outer, List<LinearRing> Holes, bool IsReversed)> polygons = [];
        var largestFirst = rings
            .Select(ring => (ring, area: Area.OfRingSigned(ring.Coordinates)))
            .OrderByDescending(pair => Math.Abs(pair.area));
        foreach (var (ring, area) in largestFirst)
        {
            int owner = polygons.FindLastIndex(polygon =>
                (area < 0 || polygon.IsReversed) && Surrounds(polygon.Outer, ring));
            bool isIsland = owner >= 0 && polygons[owner].IsReversed
                && polygons[owner].Holes.Exists(hole => Surrounds(Shapes.Factory.CreatePolygon(hole), ring));
            bool isHole = owner >= 0 && !isIsland;
            var turned = isHole == (area < 0) ? (LinearRing)ring.Reverse() : ring;
            if (isHole)
                polygons[owner].Holes.Add(turned);
            else
                polygons.Add((Shapes.Factory.CreatePolygon(turned), [], area < 0));
        }

        return Shapes.Factory.BuildGeometry(
            polygons.Select(polygon => Shapes.Factory.CreatePolygon(polygon.Outer.Shell, [.. polygon.Holes])));
    }

    private static bool Surrounds(Polygon outer, LinearRing ring) => outer.EnvelopeInternal.Covers(ring.EnvelopeInternal)
        && ring.Coordinates.Select(position => SimplePointInAreaLocator.Locate(position, outer))
            .FirstOrDefault(location => location != Location.Boundary, Location.Interior) == Location.Interior;

    private static InputException Damaged() => new("its record in the .shp file is damaged; export the map again");
}
