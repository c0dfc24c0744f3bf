using SharpCompress.Compressors;
using SharpCompress.Compressors.BZip2;
using SharpCompress.Compressors.Xz;

namespace HybridGis.Formats;

/// <summary>
/// The streams of a bzip2 or xz file. Parallel packers write many, one after another, and an unpacker that stopped
/// after the first would lose edges in silence. This class also buffers the input, which is read a byte at a time.
/// </summary>
internal sealed class CompressedParts(Stream packed) : ForwardStream
{
    private readonly byte[] buffer = new byte[1 << 16];
    private int start, end;
    private long passed;

    public override long Position => passed + start;

    public Stream? NextBzip2() =>
        HasMore() ? BZip2Stream.Create(this, CompressionMode.Decompress, false, leaveOpen: true) : null;

    public Stream? NextXz() => HasMore() ? new XZStream(this) : null;

    // No unpacker reads beyond the end of a whole stream, but some would carry on with a cut one.
    public override int ReadByte() => Fill() ? buffer[start++] : throw new EndOfStreamException();

    public override int Read(byte[] target, int offset, int count) => Read(target.AsSpan(offset, count));

    public override int Read(Span<byte> target)
    {
        for (int filled = 0; filled < target.Length;)
        {
            int length = Fill() ? Math.Min(target.Length - filled, end - start) : throw new EndOfStreamException();
            buffer.AsSpan(start, length).CopyTo(target[filled..]);
            start += length;
            filled += length;
        }

        return target.Length;
    }

    // Zeros may pad a stream.
    private bool HasMore()
    {
        while (Fill() && buffer[start] == 0)
            start++;
        return start < end;
    }

    private bool Fill()
    {
        if (start < end)
            return true;
        passed += end;
        start = 0;
        end = packed.Read(buffer, 0, buffer.Length);
        return end > 0;
    }
}
