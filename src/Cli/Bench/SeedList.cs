using System.Globalization;

namespace HybridGis.Cli;

/// <summary>Reads <c>--seeds</c>: one number is a count, and anything else lists seeds and ranges.</summary>
internal static class SeedList
{
    private const int MostSeeds = 100_000;

    public static long[] Parse(string? text, long? firstSeed)
    {
        text ??= "1";
        List<long> seeds = [];
        if (!text.AsSpan().ContainsAny(',', '-'))
        {
            AddRange(firstSeed ?? 0, (Int128)(firstSeed ?? 0) + Number(text) - 1);
            return [.. seeds];
        }

        foreach (string[] ends in text.Split(',').Select(item => item.Split('-', 2)))
            AddRange(Number(ends[0]), Number(ends[^1]));
        return firstSeed is null
            ? [.. seeds.Distinct()]
            : throw new InputException("--seed goes with a number of seeds, not with a list. Put that seed in --seeds.");

        void AddRange(long first, Int128 last)
        {
            if (last < first || last > long.MaxValue || seeds.Count + last - first >= MostSeeds)
                throw Unexpected();
            for (Int128 seed = first; seed <= last; seed++)
                seeds.Add((long)seed);
        }

        long Number(string digits) =>
            long.TryParse(digits.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out long number)
                ? number
                : throw Unexpected();

        InputException Unexpected() =>
            new($"--seeds must give 1 to {MostSeeds} seeds, as a number or as a list such as 1,4,10-12, not '{text}'.");
    }
}
