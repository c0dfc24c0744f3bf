using HybridGis.Exact.Semidefinite;

namespace HybridGis.Tests.Exact;

public sealed class CutTests
{
    private const int Vertices = 8;

    [Fact]
    public void TheSlackIsNeverNegativeAndSurvivesRewriting()
    {
        var rng = new Rng(1);
        for (int trial = 0; trial < 300; trial++)
        {
            var cut = Draw(rng, Vertices);
            int[] places = [.. Enumerable.Range(0, Vertices).Select(vertex => rng.Next(4) switch { 0 => FixedPlace.Taken, 1 => FixedPlace.Dropped, _ => vertex })];
            for (int set = 0; set < 1 << Vertices; set++)
            {
                int q = Enumerable.Range(0, cut.Count).Sum(place => cut.Sign(place) * ((set >> cut.Vertex(place)) & 1)) - cut.Offset;
                Assert.Equal(q * (q - 1) / 2, Slack(cut, set));
                Assert.Equal(Slack(cut, set), Slack(cut.Canonical(), set));
                if (places.Select((place, vertex) => place >= 0 || (place == FixedPlace.Taken) == (((set >> vertex) & 1) == 1)).All(agrees => agrees))
                    Assert.Equal(Slack(cut, set), Slack(cut.Restricted(places), set));
            }
        }
    }

    internal static Cut Draw(Rng rng, int vertexCount)
    {
        int[] vertices = Graph.Sequence(vertexCount);
        rng.Shuffle(vertices.AsSpan());
        return vertices.Take(1 + rng.Next(Cut.MostVertices)).Aggregate(new Cut(rng.Next(7) - 3), (cut, vertex) => cut.With(vertex, (2 * rng.Next(2)) - 1));
    }

    private static int Slack(Cut cut, int set)
    {
        int[] present = [.. Enumerable.Range(0, cut.Count).Where(place => ((set >> cut.Vertex(place)) & 1) == 1)];
        return cut.Constant + present.Sum(place => cut.Linear(place) + present.Where(other => other < place).Sum(other => cut.Sign(place) * cut.Sign(other)));
    }
}
