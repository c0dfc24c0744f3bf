namespace HybridGis.Formats;

/// <summary>
/// Shows the first bytes of a stream, even of a pipe, and then reads it from the start. It leaves the stream open.
/// </summary>
internal sealed class PeekedStream : ForwardStream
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

    /// <summary>How much has been read from the source.</summary>
    public long BytesTaken { get; private set; }

    public override int Read(byte[] buffer, int offset, int count)
    {
        if (replayed == head.Length)
            return ReadSource(buffer, offset, count);
        count = Math.Min(count, head.Length - replayed);
        Array.Copy(head, replayed, buffer, offset, count);
        replayed += count;
        return count;
    }

    private int ReadSource(byte[] buffer, int offset, int count)
    {
        int length = ReadCancellably(buffer, offset, count);
        BytesTaken += length;
        return length;
    }

    private int ReadCancellably(byte[] buffer, int offset, int count)
    {
        cancellation.ThrowIfCancellationRequested();

        // Our own streams heed the token already.
        if (source.CanSeek || source is ForwardStream || !cancellation.CanBeCanceled)
            return source.Read(buffer, offset, count);

        // A pipe or a terminal may stay silent for ever, and its own reads do not heed the token.
        return source.ReadAsync(buffer, offset, count, cancellation).WaitAsync(cancellation).GetAwaiter().GetResult();
    }
}
