namespace HybridGis.Exact.Proofs;

/// <summary>
/// The text of all proof trees of one run, in a temporary file. Once it is full it takes nothing more. The trees then stay as
/// they are, and each still proves a bound. Safe to use from any thread.
/// </summary>
/// <param name="mostBytes">The most that the trees may take in a certificate.</param>
internal sealed class ProofStore(long mostBytes) : IDisposable
{
    private const int BytesAtOnce = 1 << 16;

    private readonly Lock gate = new();
    private readonly TemporaryFile file = TemporaryFile.Create();
    private byte[]? block;
    private long length, reserved;
    private volatile bool isFull;

    public bool IsFull => isFull;

    /// <summary>The most that the trees take in a certificate so far.</summary>
    public long Bytes => Volatile.Read(ref reserved);

    /// <summary>Why the file took no more, if that was not the limit.</summary>
    public string? Trouble { get; private set; }

    /// <summary>Counts some bytes, which may be negative. False if it is full.</summary>
    public bool TryReserve(long bytes)
    {
        lock (gate)
        {
            isFull |= reserved + bytes > mostBytes;
            reserved += isFull ? 0 : bytes;
            return !isFull;
        }
    }

    /// <summary>Keeps a text whose bytes are reserved. Null if the disk is full.</summary>
    public Passage? Keep(ArraySegment<byte> text)
    {
        lock (gate)
        {
            try
            {
                file.Position = length;
                file.Write(text.Array!, text.Offset, text.Count);
                length += text.Count;
                return new Passage(length - text.Count, text.Count);
            }
            catch (IOException error)
            {
                (isFull, Trouble) = (true, error.Message);
                return null;
            }
        }
    }

    public void Copy(Passage passage, ProofText target)
    {
        lock (gate)
        {
            block ??= new byte[BytesAtOnce];
            file.Position = passage.Start;
            for (int left = passage.Length; left > 0; left -= BytesAtOnce)
            {
                var part = block.AsSpan(0, Math.Min(left, BytesAtOnce));
                file.ReadExactly(part);
                target.Raw(part);
            }
        }
    }

    public void Dispose() => file.Dispose();
}

/// <summary>Where a text lies in a <see cref="ProofStore"/>.</summary>
internal readonly record struct Passage(long Start, int Length);
