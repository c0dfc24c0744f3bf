using System.Buffers;

namespace HybridGis.Formats;

/// <summary>A whole file in memory, also when it is longer than an array can be.</summary>
internal sealed class TextChunks : ReadOnlySequenceSegment<byte>
{
    /// <summary>Large, because JSON is read fastest from a single chunk.</summary>
    public const int ChunkBytes = 1 << 30;

    private const int FirstBytes = 1 << 16, Growth = 4;

    /// <summary>The text as UTF-8 without its byte-order mark. The record separators of a JSON sequence become blanks.</summary>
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

        return new ReadOnlySequence<byte>(first, first.Memory.Span is [0xEF, 0xBB, 0xBF, ..] ? 3 : 0, last, last.Memory.Length);
    }

    private static Memory<byte> ReadChunk(Stream text, int chunkBytes)
    {
        byte[] bytes = new byte[Math.Min(FirstBytes, chunkBytes)];
        int length = 0;
        while (length < chunkBytes)
        {
            if (length == bytes.Length)
            {
                // Only the part that gets filled is ever touched.
                byte[] larger = GC.AllocateUninitializedArray<byte>((int)Math.Min(chunkBytes, (length < 16 << 20 ? Growth : 2L) * length));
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
