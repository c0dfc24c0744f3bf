using System.Text;
using HybridGis.Spatial;
using HybridGis.Tests.Cli;
using HybridGis.Tests.Formats;
using Microsoft.Data.Sqlite;
using NetTopologySuite.IO;
using static HybridGis.Tests.Spatial.TestMaps;

namespace HybridGis.Tests.Spatial;

public sealed class MapFormatTests : IDisposable
{
    private const string Moon = """GEOGCS["Moon",DATUM["Moon",SPHEROID["Moon",1737400.0,0.0]],UNIT["Degree",0.0174532925199433]]""";
    private static readonly string[] Boxes = [Box(0, 0, 1, 1), Box(1, 0, 2, 1), Box(5, 0, 6, 1)];
    private static readonly string WktTable = "name,geometry\n" + string.Concat(Boxes.Select(box => $"a,\"{box}\"\n"));
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("")]
    [InlineData("\u001E")]
    public void FeaturesMayComeOneALine(string mark) =>
        Assert.Equal([(0, 1)], Build(string.Concat(Boxes.Select(box => $"{mark}{Feature(new JsonText().Of(Shape(box)))}\r\n")), Rook).Forbidden());

    [Fact]
    public void AColumnOfWktGivesShapesAndItsSystem()
    {
        Assert.Equal([(0, 1)], Build(WktTable, Rook).Forbidden());
        Assert.Equal([(0, 1)], Build("place\nSRID=4326;POINT Z (0 0 9)\nSRID=4326;POINT(1 0)\n", Within("112km") with { GeometryField = "place" }).Forbidden());
        Assert.Contains("text follows", Refusal("WKT\nPOINT (0 0) POINT (1 1)\n", Within("0")));
        Assert.Contains("nested too deeply", Refusal("WKT\n" + string.Concat(Enumerable.Repeat("GEOMETRYCOLLECTION(", 100_000)), Within("0")));
    }

    [Fact]
    public void PointsComeFromTheSheetThatHasThem()
    {
        byte[] book = TestWorkbook.Of(("Notes", "a,b"), ("Shops", "name,lon,lat\na,4.125,52\nb,4.126,52\nc,5,52"));

        Assert.Equal([(0, 1)], BuildFrom(book, Within("1km")).Forbidden());
    }

    [Theory]
    [InlineData("\"Big hill", "pipe 5\"")]
    [InlineData("\"Big\" hill", "ford")]
    [InlineData("\"Big hill", "ford")]
    public void AStrayQuoteBetweenTabsSwallowsNoRow(string second, string fourth) =>
        Assert.Equal(5, Build($"note\tlon\tlat\nroad\t0\t0\n{second}\t1\t0\n\"mill\"\t2\t0\n{fourth}\t3\t0\nquay\t4\t0\n", Within("1km")).VertexCount);

    [Fact]
    public void BetweenCommasItIsRefusedAndATrueLineBreakIsKept()
    {
        Assert.Contains("stray quotes", Refusal("note,lon,lat\n\"Big hill,1,0\npipe 5\",3,0\n", Within("1km")));
        Assert.Equal(1, Build("note\tlon\tlat\n\"Big\nhill\"\t1\t0\n", Within("1km")).VertexCount);
    }

    [Fact]
    public void LongEdgesMayRunStraight()
    {
        string map = GeoJson(Box(-100, 0, 100, 10), "POINT (0 5)", "POINT (150 5)");

        Assert.Contains("--long-edges straight", string.Concat(Build(map, Within("1km")).WarningsWithFlags()));
        Assert.Equal([(0, 1)], Build(map, Within("1km") with { HasStraightEdges = true }).Forbidden());
    }

    [Fact]
    public void AnotherBodyIsMeasuredByItsOwnRadius()
    {
        // A degree of the Moon is 30.32 km.
        string points = GeoJson([Shape("POINT (0 0)"), Shape("POINT (1 0)")], Moon);

        Assert.Equal((1, 0), (Build(points, Within("30.4km")).PermanentEdgeCount, Build(points, Within("30.3km")).PermanentEdgeCount));
        Assert.InRange(Build(GeoJson(Boxes.Select(Shape), Moon), ByBoundary).Penalty(0, 1), 30_300, 30_400);
    }

    [Theory]
    [InlineData("EPSG:4087")]
    [InlineData("""PROJCS["x",PROJECTION["Plate_Carree"],UNIT["Meter",1.0]]""")]
    public void AWorldProjectionIsWarnedOf(string crs) =>
        Assert.Contains("stretches distances", string.Concat(Build(GeoJson(Boxes.Select(Shape), crs), Within("1km")).WarningsWithFlags()));

    [Fact]
    public void AGeoPackageGivesItsLayersFieldsAndSystem()
    {
        byte[] package = GeoPackage(Boxes.Select(box => new WKBWriter().Write(Shape(box))), "INSERT INTO gpkg_geometry_columns VALUES ('roads', 'geom', 0)");

        var instance = BuildFrom(Reading.Gzip(package), Within("3m") with { Layer = "my \"stands\"", ProfitField = "area" });

        Assert.Equal([(0, 1), (1, 2)], instance.Forbidden());
        Assert.Equal([2.5m, 2.5m, 2.5m], instance.Profits());
        Assert.Contains("choose one with --layer", Assert.Throws<InputException>(() => BuildFrom(package, Rook)).WithFlags());
    }

    [Fact]
    public void AGeoPackageRunsNoViewAndNoDeepShape()
    {
        byte[] deep = [.. Enumerable.Repeat<byte[]>([1, 7, 0, 0, 0, 1, 0, 0, 0], 100_000).SelectMany(bytes => bytes)];
        byte[] view = GeoPackage([], "CREATE VIEW v AS SELECT 1 AS geom; UPDATE gpkg_geometry_columns SET table_name = 'v'");

        Assert.Contains("nested too deeply", Assert.Throws<InputException>(() => BuildFrom(GeoPackage([deep]), Within("0"))).WithFlags());
        Assert.Contains("is a view", Assert.Throws<InputException>(() => BuildFrom(view, Rook)).WithFlags());
    }

    [Fact]
    public void AMutatedMapGivesAnInstanceOrALocatedError()
    {
        byte[] shape = new WKBWriter().Write(Shape($"GEOMETRYCOLLECTION({Boxes[0]}, MULTIPOINT(3 3))"));
        string lines = string.Concat(Boxes.Select(box => Feature(new JsonText().Of(Shape(box))) + "\n"));
        int Accepted(byte[] bytes, int count) => Reading.CountAcceptedMutants(bytes, count, mutant => BuildFrom(mutant, Within("0")), "standard input");

        Assert.InRange(Accepted(Encoding.UTF8.GetBytes(WktTable), 400), 1, 399);
        Assert.InRange(Accepted(Encoding.UTF8.GetBytes(lines), 400), 1, 399);
        Assert.InRange(Accepted(GeoPackage([shape]), 100), 0, 99);
        Assert.InRange(Reading.CountAcceptedMutants(shape, 400, mutant => new WellKnownShapes().FromBinary(mutant), ""), 1, 399);
    }

    private static Instance BuildFrom(byte[] bytes, MapOptions options) =>
        MapBuilder.Build(new MemoryStream(bytes), "standard input", options).Instance;

    private byte[] GeoPackage(IEnumerable<byte[]> shapes, string more = "")
    {
        string path = folder[$"{folder.Names.Length}.gpkg"];
        string rows = string.Concat(shapes.Select(shape => $"INSERT INTO [my \"stands\"] (geom, area) VALUES (x'4750000100000000{Convert.ToHexString(shape)}', 2.5);"));
        using (var database = new SqliteConnection($"Data Source={path};Pooling=false"))
        {
            database.Open();
            using var command = new SqliteCommand(
                $"""
                PRAGMA page_size = 512; PRAGMA synchronous = OFF;
                CREATE TABLE gpkg_spatial_ref_sys (srs_id, organization, organization_coordsys_id, definition);
                INSERT INTO gpkg_spatial_ref_sys VALUES (1, 'EPSG', 27700, 'undefined');
                CREATE TABLE gpkg_geometry_columns (table_name, column_name, srs_id);
                INSERT INTO gpkg_geometry_columns VALUES ('my "stands"', 'geom', 1);
                CREATE TABLE [my "stands"] (fid INTEGER PRIMARY KEY, geom, area); {rows} {more}
                """,
                database);
            command.ExecuteNonQuery();
        }

        return File.ReadAllBytes(path);
    }
}
