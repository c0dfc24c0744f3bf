using System.Text;
using HybridGis.Formats;

namespace HybridGis.Tests.Formats;

public sealed class BenchmarkLinesTests
{
    [Fact]
    public void WholeNumbersOfEveryLengthKeepTheirDigits()
    {
        // Every value of either group of four digits, and the numbers just past eight digits.
        int[] numbers = [.. Enumerable.Range(0, 10_001).SelectMany(part => new[] { part, part * 10_000, part * 10_001, -part }), int.MaxValue];
        using var stream = new MemoryStream();
        var lines = new BenchmarkLines(stream);
        foreach (int number in numbers)
            lines.Profit(0, number);
        lines.Flush();

        Assert.Equal(string.Concat(numbers.Select(number => FormattableString.Invariant($"n 1 {number}\n"))), Encoding.UTF8.GetString(stream.ToArray()));
    }
}
