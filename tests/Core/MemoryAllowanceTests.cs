namespace HybridGis.Tests.Core;

public sealed class MemoryAllowanceTests
{
    [Fact]
    public void AUserWaitsUntilEnoughIsGivenBack()
    {
        var allowance = new MemoryAllowance(100);
        MemoryAllowance.Lease first = new(allowance), second = new(allowance);

        Assert.True(first.TryTake(60));
        Assert.True(second.TryTake(40));
        Assert.False(second.TryTake(100));
        Assert.Equal((false, true), (first.IsWaiting, second.IsWaiting));
        first.Release();
        Assert.False(second.IsWaiting);
        Assert.True(second.TryTake(100));
        Assert.False(first.TryTake(1));
        Assert.Equal(100, allowance.PeakBytes);
    }

    [Fact]
    public void ARequestThatCouldNeverBeMetIsAnError() =>
        Assert.Throws<ArgumentOutOfRangeException>(() => new MemoryAllowance.Lease(new MemoryAllowance(100)).TryTake(101));
}
