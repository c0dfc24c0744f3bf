using static HybridGis.Tests.Spatial.TestMaps;

namespace HybridGis.Tests.Spatial;

public sealed class TextMapTests
{
    private const string Origin = """{"type":"Point","coordinates":[0,0]}""";

    private static MapOptions Named => Within("1km") with { ProfitField = "value", IdField = "name" };

    [Fact]
    public void AFeatureKeepsItsGeometryAndFieldsOnOneLine()
    {
        string map = Collection([Feature("{\"type\": \"Point\",\n\"coordinates\": [1.50, 2, 30]}", "{\"name\": 7.0,\n\"Value\": 0.1, \"tags\": [1]}")]);

        var instance = Build(map, Named);

        Assert.Equal(new MapFeature("""{"type":"Point","coordinates":[1.50,2,30]}""", """{"name":7.0,"Value":0.1,"tags":[1]}"""), Assert.Single(instance.Map!.Features));
        Assert.Equal(("7", 0.1m, true), (instance.Label(0), instance.Profits()[0], instance.Map.IsLonLat));
    }

    [Fact]
    public void AFeaturesOwnIdIsAField() =>
        Assert.Equal(["a"], Build(Collection([$$"""{"id":"a","geometry":{{Origin}}}"""]), Within("1km") with { IdField = "id" }).Labels());

    [Theory]
    [InlineData(Origin, """{"name":"b"}""", "feature 2 ('b'): it has no value for 'value'")]
    [InlineData(Origin, """{"name":"b","value":null}""", "feature 2 ('b'): it has no value for 'value'")]
    [InlineData(Origin, """{"name":"b","value":"n/a"}""", "feature 2 ('b'): its 'value' is 'n/a', which is not a number")]
    [InlineData(Origin, """{"name":" ","value":1}""", "feature 2: it has no value for 'name'")]
    [InlineData("null", """{"name":"b"}""", "feature 2 ('b'): it has no geometry")]
    [InlineData("""{"type":"Polygon","coordinates":[]}""", """{"name":"b"}""", "feature 2 ('b'): it has no geometry")]
    [InlineData("""{"type":"Polygon","coordinates":[[0,0],[1,1]]}""", """{"name":"b"}""", "feature 2 ('b'): its coordinates are not")]
    [InlineData("""{"type":"Polygon","coordinates":[[[0,0],[1,1],[0,0]]]}""", """{"name":"b"}""", "feature 2 ('b'): a ring has fewer")]
    [InlineData("""{"type":"Point","coordinates":[1e999,0]}""", """{"name":"b"}""", "feature 2 ('b'): a coordinate is huge")]
    [InlineData("""{"type":"Circle","coordinates":[1,0]}""", """{"name":"b"}""", "feature 2 ('b'): 'Circle' is not")]
    public void AFaultNamesItsFeature(string geometry, string properties, string fault) =>
        Assert.Contains(fault, Refusal(Collection([Feature(Origin, """{"name":"a","value":"2"}"""), Feature(geometry, properties)]), Named));

    [Fact]
    public void AnOpenRingIsClosed()
    {
        var instance = Build(Collection([Feature("""{"type":"Polygon","coordinates":[[[0,0],[1,0],[1,1]]]}""")]), Queen);

        Assert.EndsWith("[1,1],[0,0]]]}", instance.Map!.Features[0].Geometry);
        Assert.EndsWith("began: feature 1", instance.Warnings[0]);
    }

    [Theory]
    [InlineData("", "the file is empty")]
    [InlineData("""{"type":"FeatureCollection","features":[]}""", "no features")]
    [InlineData("""{"type":"Topology"}""", "\"features\" is missing")]
    [InlineData("""{"nodes":[]}""", "an instance already")]
    [InlineData("{\"features\":\n[{", ":2: the JSON is malformed or cut short")]
    [InlineData("name,value,east,north\na,1,2,3", "--x FIELD --y FIELD; the fields are 'name', 'value', 'east', 'north'")]
    [InlineData("name,worth,lon,lat\na,1,2,3", "--profit: there is no field 'value'; the fields are 'name', 'worth', 'lon', 'lat'")]
    [InlineData("name,Value,VALUE,lon,lat\na,1,1,2,3", "could be 'Value' or 'VALUE'")]
    [InlineData("name,value,value,lon,lat\na,1,1,2,3", "several columns have the title 'value'")]
    [InlineData("name,value,lon,lat\na,1,2,3\nb,,2,3", ":3: feature 2 ('b'): the 'value' cell is empty")]
    [InlineData("name,value,lon,lat\na,1,2,north", ":2: feature 1 ('a'): the 'lat' cell 'north' is not")]
    [InlineData("name,value,lon,lat\na,\"1,250\",2,3", "ambiguous")]
    [InlineData("name,value,lon,lat\na,1,2,3\nb,2,2,3\nTotal,3,4,6", ":4: feature 3 ('Total'): the last row looks like a sum")]
    public void ABadFileGetsItsCause(string text, string cause) => Assert.Contains(cause, Refusal(text, Named));

    [Fact]
    public void ABrokenGeoJsonFileIsNotTakenForATable()
    {
        using var folder = new Cli.ScratchFolder();

        Assert.Contains("begins with '[1, 2]'", Refusal("", Named, folder.Write("map.geojson", "[1, 2]")));
    }

    [Fact]
    public void ATableFromASpreadsheetIsRead()
    {
        var instance = Build("\uFEFFShops\r\n\r\nName;Zip;Value;Latitude;LNG\r\nKöln;01234;1.250,5;50,938;6,96\r\n;;;;\r\nDeutz;50679;3;50,9375;6,97\r\n", Named);

        Assert.Equal(["Köln", "Deutz"], instance.Labels());
        Assert.Equal([1250.5m, 3m], instance.Profits());
        Assert.Equal([(0, 1)], instance.Forbidden());
        Assert.Equal("""{"type":"Point","coordinates":[6.96,50.938]}""", instance.Map!.Features[0].Geometry);
        Assert.Contains("\"Zip\":\"01234\",\"Value\":1250.5", instance.Map.Features[0].Properties);
    }

    [Fact]
    public void APlaceMayBeCalledTotal() => Assert.Equal(3, Build("name,value,lon,lat\na,1,2,3\nb,2,2,3\nTotal,5,4,6", Named).VertexCount);

    [Fact]
    public void TheAxesCanBeNamed()
    {
        const string table = "e,n,lon,lat\n1000,0,0,0\n1003,4,50,50";

        Assert.Single(Build(table, Within("5") with { XField = "E", YField = "n" }).Forbidden());
        Assert.Contains("swap them", Refusal(table, Within("5km") with { XField = "lat", YField = "lon" }));
        Assert.Contains("--y: there is no field 'z'", Refusal(table, Within("5") with { XField = "e", YField = "z" }));
    }

    [Fact]
    public void RepeatedLabelsStayDistinctAndTakeNoRealOne()
    {
        var instance = Build("name,value,lon,lat\nA,1,0,0\nA,2,0,0\nA (2),3,0,0\nA,4,0,0", Named);

        Assert.Equal(["A", "A (3)", "A (2)", "A (4)"], instance.Labels());
        Assert.Equal([1m, 2m, 3m, 4m], instance.Profits());
        Assert.Contains("2 in all, starting with 'A (3)'", Assert.Single(instance.Warnings));
    }
}
