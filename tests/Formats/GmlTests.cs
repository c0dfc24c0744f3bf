namespace HybridGis.Tests.Formats;

public class GmlTests
{
    private const string Arcs = "node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 penalty 3 ] edge [ source 2 target 1 penalty 3 ]";

    [Fact]
    public void OppositeArcsAreNeverAddedTogether()
    {
        Assert.Equal(3, Read($"graph [ directed 1 {Arcs} ]").RemovableEdges.Single().Penalty);
        Assert.Contains("move it to the top", Assert.Throws<InputException>(() => Read($"graph [ {Arcs} directed 1 ]")).Message);
    }

    private static Instance Read(string text) => InstanceFile.Read(new MemoryStream(System.Text.Encoding.UTF8.GetBytes(text)), "in.gml");
}
