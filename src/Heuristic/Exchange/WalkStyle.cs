using HybridGis.Core;

namespace HybridGis.Heuristic.Exchange;

/// <summary>The settings of one walk. No one choice suits every problem, so each walk draws its own.</summary>
/// <param name="TenureIn">An added vertex stays for up to this many moves.</param>
/// <param name="TenureOut">A dropped vertex stays out for up to this many moves.</param>
/// <param name="SlackWorth">
/// The part of a long row's fine that a unit of slack earns. Near 1, vertices compete by what they gain for their amount
/// on both sides of the limit. At 0 the walk would take whatever just fits.
/// </param>
/// <param name="Temperature">The first size of the noise on the scores, as a part of the weights at a vertex.</param>
/// <param name="Swaps">Whether a vertex evicts its blocker, and no permanent edge is ever broken.</param>
internal readonly record struct WalkStyle(int TenureIn, int TenureOut, float SlackWorth, float Temperature, bool Swaps)
{
    private const double ShortestTenure = 8, LongestTenure = 36;

    /// <summary>With swaps, few vertices are candidates, so fewer may be tabu.</summary>
    private const double LongestSwapTenure = 18, SwapTenureIn = 1;

    /// <summary>The range of the part of the fine that slack does not earn.</summary>
    private const double LeastKink = 0.02, MostKink = 0.15;

    /// <summary>Dense graphs freeze near the first temperature, and sparse ones near the second.</summary>
    private const double Coolest = 0.001, Warmest = 0.04;

    /// <summary>Where swaps are possible they are several times quicker, but flips get through where they are stuck.</summary>
    private const double SwapOdds = 0.75;

    public static WalkStyle Draw(Rng rng, bool maySwap)
    {
        bool swaps = maySwap && rng.NextDouble() < SwapOdds;
        return new WalkStyle(
            TenureIn: (int)(swaps ? SwapTenureIn : Between(ShortestTenure, LongestTenure)),
            TenureOut: (int)Between(ShortestTenure, swaps ? LongestSwapTenure : LongestTenure),
            SlackWorth: (float)(1 - Between(LeastKink, MostKink)),
            Temperature: (float)Between(Coolest, Warmest),
            swaps);

        double Between(double least, double most) => least * Math.Pow(most / least, rng.NextDouble());
    }
}
