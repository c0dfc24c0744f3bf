using HybridGis.Core.Building;
using HybridGis.Formats;

namespace HybridGis.Tests.Core;

public sealed class NumberTests
{
    [Fact]
    public void SumsAndHalvesAgreeWithDecimals()
    {
        var random = new Random(1);
        decimal Draw() => new(random.Next(1 << random.Next(31)), random.Next(3) == 0 ? random.Next(1 << 26) : 0, 0, random.Next(2) == 0, (byte)random.Next(9));
        for (int round = 0; round < 20_000; round++)
        {
            var (first, second) = (Draw(), Draw());

            Assert.Equal(Number.From(first + second), Number.From(first).Plus(Number.From(second)));
            Assert.Equal(Number.From(first / 2), Number.From(first).Half);
        }
    }

    [Fact]
    public void ATinyTermIsNotLostInSilence() => Assert.True(new Number(1).Plus(Fields.AsNumber("1e-400")!.Value).Truncated);
}
