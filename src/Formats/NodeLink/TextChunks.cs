using System.Buffers;

namespace HybridGis.Formats;

/// <summary>A whole file in memory, also when it is longer than an array can be.</summary>
internal sealed class TextChunks : ReadOnlySequenceSegment<byte>
{
    /// <summary>Large, because JSON is read fastest from a single chunk.</summary>
    public const int ChunkBytes = 1 << 30;

    // The buffer grows fourfold while it is small, to copy less, and then only doubles, to waste less.
    private const int FirstBytes = 1 << 16, SmallBytes = 16 << 20, SmallGrowth = 4, LargeGrowth = 2;

    /// <summary>
    /// The text as UTF-8 without its byte-order mark. The record separators of a JSON sequence become blanks.
    /// </summary>
    public static ReadOnlySequence<byte> Load(Stream content, CancellationToken cancellation, int chunkBytes = ChunkBytes)
    {
        using var text = LineScanner.AsUtf8(content, cancellation);
        var first = new TextChunks { Memory = ReadChunk(text, chunkBytes) };
        var last = first;
        while (last.Memory.Length == chunkBytes && ReadChunk(text, chunkBytes) is { IsEmpty: false } bytes)
        {
            var next = new TextChunks { Memory = bytes, RunningIndex = last.RunningIndex + chunkBytes };
            last.Next = next;
            last = next;
        }

        int markLength = first.Memory.Span is [0xEF, 0xBB, 0xBF, ..] ? 3 : 0;
        return new ReadOnlySequence<byte>(first, markLength, last, last.Memory.Length);
    }

    private static Memory<byte> ReadChunk(Stream text, int chunkBytes)
    {
        byte[] bytes = new byte[Math.Min(FirstBytes, chunkBytes)];
        int length = 0;
        while (length < chunkBytes)
        {
            if (length == bytes.Length)
            {
                long growth = length < SmallBytes ? SmallGrowth : LargeGrowth;

                // Only the part that gets filled is ever touched.
                byte[] larger = GC.AllocateUninitializedArray<byte>((int)Math.Min(chunkBytes, growth * length));
                bytes.CopyTo(larger, 0);
                bytes = larger;
            }

            int count = text.Read(bytes, length, bytes.Length - length);
            if (count == 0)
                break;
            length += count;
        }

        bytes.AsSpan(0, length).Replace((byte)0x1E, (byte)' ');
        return bytes.AsMemory(0, length);
    }
}
