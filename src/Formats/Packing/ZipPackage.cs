using System.IO.Compression;
using System.IO.Hashing;

namespace HybridGis.Formats;

/// <summary>The files in a zip archive. Nothing is written to disk, so their names lead nowhere.</summary>
internal sealed class ZipPackage : IDisposable
{
    private const string Kind = "zip";
    private const int MostListed = 5;
    private readonly ZipArchive archive;
    private readonly ZipArchiveEntry[] entries;
    private readonly UnpackLimit limit;

    /// <param name="bytes">The archive, seekable. It stays open.</param>
    /// <param name="limit">The limit on what it unpacks to.</param>
    public ZipPackage(Stream bytes, UnpackLimit limit)
    {
        (Bytes, this.limit) = (bytes, limit);
        try
        {
            archive = new ZipArchive(bytes, ZipArchiveMode.Read, leaveOpen: true);

            // Folders have no name, and macOS adds a hidden twin of every file.
            entries = [.. archive.Entries.Where(entry => entry.Name is not ([] or ['.', '_', ..] or ".DS_Store"))];
        }
        catch (Exception error) when (error is InvalidDataException or IOException or ArgumentException)
        {
            throw UnpackedInput.Damaged(Kind, error);
        }
    }

    public Stream Bytes { get; }

    public IEnumerable<string> Names => entries.Select(entry => entry.FullName);

    public bool IsWorkbook => Find("xl/workbook.xml") is not null;

    public bool HasShapefile => Names.Any(name => name.EndsWith(".shp", StringComparison.OrdinalIgnoreCase));

    /// <summary>The name of the only file that is not a note on the others.</summary>
    public string OnlyDataFile()
    {
        if (Find("mimetype") is not null && Find("content.xml") is not null)
        {
            throw new InvalidDataException(
                "this is an OpenDocument file, which is not read; save it as .xlsx, or each sheet as CSV");
        }

        string[] names = entries.Length == 1 ? [.. Names] : [.. Names.Where(name => !IsNote(name))];
        return names switch
        {
            [var only] => only,
            [] => throw new InvalidDataException("the zip archive holds no data file; check the step that made it"),
            _ => throw new InvalidDataException(
                $"the zip archive holds several files ({string.Join(", ", names.Take(MostListed).Select(Fields.Quote))}); "
                + "unpack it, and give the one to read"),
        };
    }

    /// <summary>Refuses the archive if all its files together are beyond the limit.</summary>
    public void CheckTotalSize() => limit.Check(archive.Entries.Sum(entry => (double)(ulong)entry.Length));

    /// <summary>Refuses the archive if what is made of it is beyond the limit.</summary>
    public void CheckSize(long bytes) => limit.Check(bytes);

    /// <summary>
    /// A file's content, or null if there is no such file. Reading it to its end checks that it is whole.
    /// </summary>
    public Stream? Open(string name, long freeBytes = UnpackLimit.FreeBytes)
    {
        if (Find(name) is not { } entry)
            return null;
        if (entry.IsEncrypted)
            throw new InvalidDataException("the zip archive has a password; unpack it first");
        limit.Check((ulong)entry.Length, freeBytes);
        try
        {
            return new CheckedEntry(entry.Open(), entry.Length, entry.Crc32);
        }
        catch (Exception error) when (error is InvalidDataException or NotSupportedException or ArgumentException)
        {
            throw new InvalidDataException(
                "the zip archive is damaged, or packed by a rare method; unpack it first", error);
        }
    }

    public void Dispose() => archive.Dispose();

    private static bool IsNote(string name) => Path.GetFileNameWithoutExtension(name).ToUpperInvariant()
        is "README" or "LICENSE" or "LICENCE" or "CITATION" or "COPYING";

    private ZipArchiveEntry? Find(string name) => Array.Find(entries, entry => entry.FullName == name)
        ?? Array.Find(entries, entry => entry.FullName.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>Compares a file with its stated length and checksum, which <see cref="ZipArchive"/> does not do.</summary>
    private sealed class CheckedEntry(Stream content, long statedLength, uint statedChecksum) : ForwardStream
    {
        private readonly Crc32 checksum = new();
        private long unpacked;

        public override int Read(byte[] buffer, int offset, int count)
        {
            int length;
            try
            {
                length = content.Read(buffer, offset, count);
            }
            catch (InvalidDataException error)
            {
                throw UnpackedInput.Damaged(Kind, error);
            }

            checksum.Append(buffer.AsSpan(offset, length));
            unpacked += length;
            bool hasEnded = length == 0 && count > 0;
            bool isDamaged = hasEnded && (unpacked < statedLength || checksum.GetCurrentHashAsUInt32() != statedChecksum);
            if (unpacked > statedLength || isDamaged)
                throw UnpackedInput.Damaged(Kind);
            return length;
        }

        protected override void Dispose(bool disposing)
        {
            if (disposing)
                content.Dispose();
            base.Dispose(disposing);
        }
    }
}
