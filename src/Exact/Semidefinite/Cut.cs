using System.Runtime.CompilerServices;
using HybridGis.Core;

namespace HybridGis.Exact.Semidefinite;

/// <summary>
/// The inequality q (q - 1) / 2 >= 0, where q is a signed count of some chosen vertices less an offset. It holds for
/// every set, since no whole number lies between 0 and 1. Two and three vertices give the triangle inequalities, and
/// more give pentagonal and clique inequalities (Boros and Hammer). Its left side, the slack, is
/// Constant + sum of Linear(i) x_i + sum over pairs of Sign(i) Sign(j) x_i x_j.
/// </summary>
internal struct Cut(int offset) : IEquatable<Cut>
{
    public const int MostVertices = 6;

    // Twice each vertex, plus 1 if it counts negatively. Ascending.
    private Members members;

    public int Count { get; private set; }

    public int Offset { get; private set; } = offset;

    public readonly int Constant => Offset * (Offset + 1) / 2;

    public readonly int Vertex(int place) => members[place] >> 1;

    public readonly int Sign(int place) => 1 - (2 * (members[place] & 1));

    public readonly int Linear(int place) => Sign(place) > 0 ? -Offset : Offset + 1;

    /// <summary>The cut with one more vertex, which must be new to it.</summary>
    public readonly Cut With(int vertex, int sign)
    {
        var larger = this;
        int place = larger.Count++;
        for (; place > 0 && Vertex(place - 1) > vertex; place--)
            larger.members[place] = members[place - 1];
        larger.members[place] = (ushort)((2 * vertex) + (sign < 0 ? 1 : 0));
        return larger;
    }

    public readonly Cut Without(int place)
    {
        var smaller = new Cut(Offset);
        for (int other = 0; other < Count; other++)
        {
            if (other != place)
                smaller.members[smaller.Count++] = members[other];
        }

        return smaller;
    }

    /// <summary>Putting 1 - q for q gives the same inequality. This is the form whose first sign is positive.</summary>
    public readonly Cut Canonical()
    {
        if (Count == 0 || Sign(0) > 0)
            return this;
        var flipped = this;
        flipped.Offset = -Offset - 1;
        for (int place = 0; place < Count; place++)
            flipped.members[place] ^= 1;
        return flipped;
    }

    /// <summary>What the cut says once some vertices are decided.</summary>
    /// <param name="places">Each vertex's new number, or what <see cref="FixedPlace"/> says of a decided one.</param>
    public readonly Cut Restricted(ReadOnlySpan<int> places)
    {
        var rest = new Cut(Offset);
        for (int place = 0; place < Count; place++)
        {
            int vertex = places[Vertex(place)];
            if (vertex == FixedPlace.Taken)
                rest.Offset -= Sign(place);
            else if (vertex != FixedPlace.Dropped)
                rest = rest.With(vertex, Sign(place));
        }

        return rest.Canonical();
    }

    public readonly bool Equals(Cut other) =>
        Offset == other.Offset && members[..Count].SequenceEqual(other.members[..other.Count]);

    public override readonly bool Equals(object? obj) => obj is Cut other && Equals(other);

    public override readonly int GetHashCode()
    {
        ulong hash = (ulong)Offset;
        for (int place = 0; place < Count; place++)
            hash = (hash * 1_000_003) + members[place];
        return (int)Rng.Mix(hash);
    }

    [InlineArray(MostVertices)]
    private struct Members
    {
        private ushort first;
    }
}
