using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Text;

namespace HybridGis.Formats;

/// <summary>
/// Formats the lines of the benchmark text format straight into a buffer of bytes. Vertices are given from 0 and
/// written from 1. The last lines reach the stream only with <see cref="Flush"/>.
/// </summary>
internal sealed class BenchmarkLines(Stream stream)
{
    // More than any line of numbers takes, so that room is checked once a line.
    private const int LongestLine = 128;
    private readonly byte[] buffer = new byte[1 << 16];
    private int length;

    public void Header(int vertices, long permanentEdges, long removableEdges)
    {
        Begin("p edge"u8);
        Append(vertices);
        Append(permanentEdges);
        Append(removableEdges);
        End();
    }

    /// <summary>
    /// The format has no names, but a reader of the file should still be able to tell which vertex is which.
    /// </summary>
    public void Names(Instance instance)
    {
        for (int vertex = 0; instance.HasNames && vertex < instance.VertexCount; vertex++)
        {
            Begin("c vertex"u8);
            Append(vertex + 1);
            foreach (byte part in Encoding.UTF8.GetBytes($" is {instance.Label(vertex).ReplaceLineEndings(" ")}"))
            {
                MakeRoom();
                buffer[length++] = part;
            }

            End();
        }
    }

    public void Permanent(int first, int second)
    {
        Begin("e"u8);
        Append(first + 1);
        Append(second + 1);
        End();
    }

    public void Profit<T>(int vertex, T profit)
        where T : IUtf8SpanFormattable
    {
        Begin("n"u8);
        Append(vertex + 1);
        Append(profit);
        End();
    }

    public void Removable<T>(int first, int second, T penalty)
        where T : IUtf8SpanFormattable
    {
        Begin("not_e"u8);
        Append(first + 1);
        Append(second + 1);
        Append(penalty);
        End();
    }

    public void Flush()
    {
        Drain();
        stream.Flush();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Begin(ReadOnlySpan<byte> keyword)
    {
        MakeRoom();
        keyword.CopyTo(buffer.AsSpan(length));
        length += keyword.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Append<T>(T number)
        where T : IUtf8SpanFormattable
    {
        buffer[length++] = (byte)' ';
        if (number is int small and > 0 and < 100_000_000)
        {
            AppendDigits((uint)small);
            return;
        }

        number.TryFormat(buffer.AsSpan(length), out int written, default, CultureInfo.InvariantCulture);
        length += written;
    }

    /// <summary>
    /// Splits up to eight digits into halves, pairs and single bytes within one word, first digit lowest. The
    /// multiplications divide every part at once, by 100 and then by 10. Nothing branches on the number's length.
    /// </summary>
    private void AppendDigits(uint number)
    {
        ulong halves = (number / 10_000) | ((ulong)(number % 10_000) << 32);
        ulong hundreds = ((halves * 10_486) >> 20) & 0x0000007F_0000007F;
        ulong pairs = hundreds | ((halves - (100 * hundreds)) << 16);
        ulong tens = ((pairs * 103) >> 10) & 0x000F_000F_000F_000F;
        ulong digits = tens | ((pairs - (10 * tens)) << 8);
        int leadingZeros = BitOperations.TrailingZeroCount(digits) >> 3;
        ulong ascii = digits | 0x30303030_30303030; // '0' added to each byte
        BinaryPrimitives.WriteUInt64LittleEndian(buffer.AsSpan(length), ascii >> (8 * leadingZeros));
        length += 8 - leadingZeros;
    }

    private void End() => buffer[length++] = (byte)'\n';

    private void MakeRoom()
    {
        if (buffer.Length - length < LongestLine)
            Drain();
    }

    private void Drain()
    {
        stream.Write(buffer, 0, length);
        length = 0;
    }
}
