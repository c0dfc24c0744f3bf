namespace HybridGis.Tests.Core;

internal static class GraphAssert
{
    public static void Equal(Graph expected, Graph actual)
    {
        Assert.Equal(expected.Profits, actual.Profits);
        Assert.Equal(expected.PermanentStarts, actual.PermanentStarts);
        Assert.Equal(expected.PermanentTargets, actual.PermanentTargets);
        Assert.Equal(expected.RemovableStarts, actual.RemovableStarts);
        Assert.Equal(expected.RemovableTargets, actual.RemovableTargets);
        Assert.Equal(expected.RemovablePenalties, actual.RemovablePenalties);
    }
}
