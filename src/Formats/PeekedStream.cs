namespace HybridGis.Formats;

/// <summary>Shows the first bytes of a stream, even of a pipe, and then reads it from the start. It leaves the stream open.</summary>
internal sealed class PeekedStream : Stream
{
    private readonly Stream source;
    private readonly CancellationToken cancellation;
    private readonly byte[] head;
    private int replayed;

    public PeekedStream(Stream source, int headLength, CancellationToken cancellation)
    {
        this.source = source;
        this.cancellation = cancellation;
        var bytes = new byte[headLength];
        int length = 0;
        while (length < headLength && ReadSource(bytes, length, headLength - length) is > 0 and int count)
            length += count;
        head = bytes[..length];
    }

    public ReadOnlySpan<byte> Head => head;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => throw new NotSupportedException(); set => throw new NotSupportedException(); }

    public override int Read(byte[] buffer, int offset, int count)
    {
        if (replayed == head.Length)
            return ReadSource(buffer, offset, count);
        count = Math.Min(count, head.Length - replayed);
        Array.Copy(head, replayed, buffer, offset, count);
        replayed += count;
        return count;
    }

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    private int ReadSource(byte[] buffer, int offset, int count)
    {
        cancellation.ThrowIfCancellationRequested();
        if (source.CanSeek || source is PeekedStream || !cancellation.CanBeCanceled)
            return source.Read(buffer, offset, count);

        // A pipe or a terminal may stay silent for ever, and its own reads do not heed the token.
        return source.ReadAsync(buffer, offset, count, cancellation).WaitAsync(cancellation).GetAwaiter().GetResult();
    }
}
