using System.Runtime.InteropServices;

namespace HybridGis.Benchmarks;

/// <summary>LAPACK's divide-and-conquer eigensolver, from the system's OpenBLAS.</summary>
internal static unsafe class OpenBlas
{
    /// <summary>One decomposition of a symmetric matrix, or null if the library is not installed.</summary>
    public static Action? Solver(float[] entries, int order)
    {
        if (!NativeLibrary.TryLoad("libopenblas.so.0", out nint library))
            return null;
        ((delegate* unmanaged<int, void>)NativeLibrary.GetExport(library, "openblas_set_num_threads"))(1);
        nint ssyevd = NativeLibrary.GetExport(library, "ssyevd_");
        float[] matrix = new float[entries.Length], values = new float[order], work = new float[(2 * order * order) + (70 * order) + 1];
        int[] wholeWork = new int[(5 * order) + 3];
        return () =>
        {
            entries.CopyTo(matrix, 0);
            byte withVectors = (byte)'V', lower = (byte)'L';
            int size = order, workLength = work.Length, wholeWorkLength = wholeWork.Length, failure;
            fixed (float* a = matrix, w = values, scratch = work)
            fixed (int* wholeScratch = wholeWork)
            {
                ((delegate* unmanaged<byte*, byte*, int*, float*, int*, float*, float*, int*, int*, int*, int*, void>)ssyevd)(
                    &withVectors, &lower, &size, a, &size, w, scratch, &workLength, wholeScratch, &wholeWorkLength, &failure);
            }

            if (failure != 0)
                throw new InvalidOperationException($"ssyevd failed with code {failure}.");
        };
    }
}
