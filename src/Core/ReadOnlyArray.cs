using System.Collections;

namespace HybridGis.Core;

/// <summary>
/// An array that cannot be written to. Unlike a span it can be kept in a field, and indexing it costs no more.
/// </summary>
internal readonly struct ReadOnlyArray<T>(T[] items) : IReadOnlyList<T>
{
    private readonly T[] items = items;

    public int Length => items.Length;

    int IReadOnlyCollection<T>.Count => items.Length;

    public T this[int index] => items[index];

    public static implicit operator ReadOnlyArray<T>(T[] items) => new(items);

    public static implicit operator ReadOnlySpan<T>(ReadOnlyArray<T> array) => array.AsSpan();

    public ReadOnlySpan<T> AsSpan() => new(items);

    public ReadOnlySpan<T> AsSpan(int start, int length) => new(items, start, length);

    public T[] ToArray() => AsSpan().ToArray();

    public TResult[] ConvertAll<TResult>(Converter<T, TResult> convert) => Array.ConvertAll(items, convert);

    public ReadOnlySpan<T>.Enumerator GetEnumerator() => AsSpan().GetEnumerator();

    IEnumerator<T> IEnumerable<T>.GetEnumerator() => ((IEnumerable<T>)items).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => items.GetEnumerator();
}
