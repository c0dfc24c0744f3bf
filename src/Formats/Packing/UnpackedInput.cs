namespace HybridGis.Formats;

/// <summary>What an unpacker gives, held to the limit, and with its library's many errors turned into one.</summary>
/// <param name="kind">The packing, for messages.</param>
/// <param name="open">Opens the next part of the file, or gives null after the last.</param>
/// <param name="limit">The limit.</param>
internal sealed class UnpackedInput(string kind, Func<Stream?> open, UnpackLimit limit) : ForwardStream
{
    private Stream? part;
    private bool hasEnded;
    private long unpacked;

    public static InvalidDataException Damaged(string kind, Exception? cause = null) =>
        new($"the {kind} file is cut short or damaged; get the whole file again", cause);

    public override int Read(byte[] buffer, int offset, int count)
    {
        int length;
        try
        {
            length = ReadParts(buffer, offset, count);
        }
        catch (OutOfMemoryException error)
        {
            throw new InvalidDataException(
                $"the {kind} file asks for more memory than there is; unpack it on a larger machine", error);
        }
        catch (Exception error)
            when (error is not (OperationCanceledException or InvalidDataException { Source: "HybridGis.Formats" }))
        {
            throw Damaged(kind, error);
        }

        unpacked += length;
        limit.Check(unpacked);
        return length;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            part?.Dispose();
        base.Dispose(disposing);
    }

    private int ReadParts(byte[] buffer, int offset, int count)
    {
        while (count > 0 && !hasEnded)
        {
            if (part?.Read(buffer, offset, count) is > 0 and int length)
                return length;
            part?.Dispose();
            part = open();
            hasEnded = part is null;
        }

        return 0;
    }
}
