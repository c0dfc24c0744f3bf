using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using HybridGis.Core;
using HybridGis.Hybrid.Questions;
using HybridGis.Reduce;

namespace HybridGis.Hybrid.Answers;

/// <summary>
/// A kernel and its way back, on disk; docs/reductions.md gives the layout. The kernel's graph is part of it, so that
/// a kernel solution can be checked without the kernel's file, and whatever the rules have become since.
/// </summary>
internal static class StackFile
{
    /// <summary>A stack without requirements keeps the first version, so that every release reads it.</summary>
    private const int PlainVersion = 1, Version = 2;

    private const string Signature = "hgis-stack ";
    private const int LongestFirstLine = 20;
    private const int HashLength = SHA256.HashSizeInBytes;

    public static void Write(Question question, Kernel kernel, Stream stream)
    {
        int version = question.Requirements.Length == 0 ? PlainVersion : Version;
        using var writer = new HashingWriter(stream);
        writer.WriteBytes(Encoding.ASCII.GetBytes($"{Signature}{version}\n"));
        if (version > PlainVersion)
            WriteRequirements(question.Further, writer);
        writer.WriteBytes(Fingerprint(question));
        writer.WriteNumber(kernel.Offset);
        writer.WriteGraph(kernel.Graph);
        writer.WriteArray(kernel.Originals);
        writer.WriteArray(kernel.Stack.Words);
        if (version > PlainVersion)
        {
            writer.WriteNumber(kernel.IsInfeasible ? 1 : 0);
            writer.WriteArray<int>(kernel.RowOrigins);
        }

        stream.Write(writer.Hash);
    }

    public static (Question Question, Kernel Kernel) Read(string path, Instance instance)
    {
        try
        {
            using var file = File.OpenRead(path);
            if (file.CanSeek)
                return Read(file, path, instance);
            using var copy = new MemoryStream();
            file.CopyTo(copy);
            copy.Position = 0;
            return Read(copy, path, instance);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw InputException.Unreadable("stack", path, error);
        }
    }

    /// <summary>Reads a stream that can seek. Nothing in it is believed before its checksum has matched.</summary>
    public static (Question Question, Kernel Kernel) Read(Stream stream, string name, Instance instance)
    {
        var (version, bodyStart) = ReadFirstLine(stream, name);
        if (!HasItsChecksum(stream))
            throw Damaged(name);
        stream.Position = bodyStart;
        var question = new Question(instance, version > PlainVersion ? ReadRequirements(stream, name) : [], _ => { });
        if (!ReadHash(stream).SequenceEqual(Fingerprint(question)))
        {
            throw new InputException(
                $"{name}: this stack was made for a different instance. Give the file and the reading options that `Solver.Reduce` had.");
        }

        long offset = ReadNumber(stream);
        var graph = new Graph(Longs(), Integers(), Integers(), Integers(), Integers(), Longs());
        var kernel = new Kernel(graph, offset, instance.VertexCount, Integers(), new ReductionStack(Longs()));
        if (version == PlainVersion)
            return (question, kernel);
        bool isInfeasible = ReadNumber(stream) == 1;
        return (question, isInfeasible ? Kernel.Infeasible(instance.VertexCount) : kernel.WithRows(question.Problem.Rows, Integers()));

        long[] Longs() => ReadArray<long>(stream, name);
        int[] Integers() => ReadArray<int>(stream, name);
    }

    // Names are left out: they play no part in lifting.
    private static byte[] Fingerprint(Question question)
    {
        using var writer = new HashingWriter(Stream.Null);
        writer.WriteNumber(question.Instance.Scale.Decimals);
        writer.WriteGraph(question.Instance.Graph);
        writer.WriteRows(question.Problem.Rows);
        return writer.Hash;
    }

    private static void WriteRequirements(IReadOnlyCollection<Requirement> requirements, HashingWriter writer)
    {
        writer.WriteNumber(requirements.Count);
        foreach (var requirement in requirements)
        {
            writer.WriteText(requirement.Field);
            writer.WriteNumber((long)requirement.Comparison);
            writer.WriteArray<int>(decimal.GetBits(requirement.Limit));
            writer.WriteText(requirement.Per ?? "");
        }
    }

    private static List<Requirement> ReadRequirements(Stream stream, string name)
    {
        List<Requirement> requirements = [];
        for (long left = ReadNumber(stream); left > 0; left--)
        {
            var (field, comparison, limit) = (Text(), (Comparison)ReadNumber(stream), new decimal(ReadArray<int>(stream, name)));
            requirements.Add(new Requirement(field, comparison, limit, Text() is [_, ..] per ? per : null));
        }

        return requirements;

        string Text() => Encoding.UTF8.GetString(ReadArray<byte>(stream, name));
    }

    private static (int Version, int Length) ReadFirstLine(Stream stream, string name)
    {
        var start = new byte[LongestFirstLine];
        string text = Encoding.ASCII.GetString(start, 0, stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false));
        if (Signature.StartsWith(text, StringComparison.Ordinal))
            throw Damaged(name);
        if (!text.StartsWith(Signature, StringComparison.Ordinal))
            throw new InputException($"{name}: this is not a stack file. `Reduction.WriteStack` writes one.");
        int end = text.IndexOf('\n');
        if (end < 0 || !int.TryParse(text.AsSpan(Signature.Length..end), NumberStyles.None, CultureInfo.InvariantCulture, out int version))
            throw Damaged(name);
        if (version > Version)
            throw new InputException($"{name}: this stack has format version {version}, and this program reads version {Version}. Use a newer HybridGis.");
        return (version, end + 1);
    }

    private static bool HasItsChecksum(Stream stream)
    {
        if (stream.Length < 2 * HashLength)
            return false;
        stream.Position = 0;
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var buffer = new byte[HashingWriter.PieceLength];
        for (long left = stream.Length - HashLength; left > 0; left -= buffer.Length)
        {
            var piece = buffer.AsSpan(0, (int)Math.Min(left, buffer.Length));
            stream.ReadExactly(piece);
            hash.AppendData(piece);
        }

        return ReadHash(stream).SequenceEqual(hash.GetCurrentHash());
    }

    private static byte[] ReadHash(Stream stream)
    {
        var hash = new byte[HashLength];
        stream.ReadExactly(hash);
        return hash;
    }

    private static long ReadNumber(Stream stream)
    {
        Span<byte> bytes = stackalloc byte[sizeof(long)];
        stream.ReadExactly(bytes);
        return BitConverter.ToInt64(bytes);
    }

    private static T[] ReadArray<T>(Stream stream, string name)
        where T : unmanaged
    {
        long count = ReadNumber(stream);
        if (count < 0 || count > (stream.Length - stream.Position) / Unsafe.SizeOf<T>())
            throw Damaged(name);
        var values = new T[count];
        for (var rest = values.AsSpan(); !rest.IsEmpty;)
        {
            int length = Math.Min(HashingWriter.PieceLength, rest.Length);
            stream.ReadExactly(MemoryMarshal.AsBytes(rest[..length]));
            rest = rest[length..];
        }

        return values;
    }

    private static InputException Damaged(string name) =>
        new($"{name}: the stack is cut short or damaged. Copy it again, or make a new kernel and stack with `Solver.Reduce`.");
}
