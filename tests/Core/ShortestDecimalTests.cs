using System.Globalization;
using System.Text;
using HybridGis.Core.Building;

namespace HybridGis.Tests.Core;

public sealed class ShortestDecimalTests
{
    [Fact]
    public void ADoubleCountsAsTheDecimalThatItPrintsAs()
    {
        var random = new Random(1);
        int direct = 0;
        for (int draw = 0; draw < 400_000; draw++)
        {
            double value = Draw(random, kind: draw % 4) * ((2 * random.Next(2)) - 1);
            var printed = Number.Parse(Encoding.ASCII.GetBytes(value.ToString("R", CultureInfo.InvariantCulture)));

            if (Number.From(value) != printed)
                Assert.Fail(string.Create(CultureInfo.InvariantCulture, $"{value:R} became {Number.From(value)}"));
            direct += ShortestDecimal.Of(value) is null ? 0 : 1;
        }

        Assert.InRange(direct, 200_000, 399_000);
    }

    // Any digits, few bits, few digits, and the neighbours of round numbers.
    private static double Draw(Random random, int kind) => kind switch
    {
        0 => Math.ScaleB(1 + random.NextDouble(), random.Next(-22, 34)),
        1 => Math.ScaleB(random.NextInt64(1L << random.Next(1, 54)), -random.Next(10, 60)),
        2 => random.NextInt64((long)Math.Pow(10, random.Next(1, 17))) / Math.Pow(10, random.Next(7, 18)),
        _ => BitConverter.Int64BitsToDouble(
            BitConverter.DoubleToInt64Bits(Math.Pow(random.Next(2) == 0 ? 2 : 10, random.Next(-20, 12))) + random.Next(-3, 4)),
    };
}
