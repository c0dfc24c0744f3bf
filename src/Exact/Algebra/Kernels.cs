using System.Runtime.Intrinsics;

namespace HybridGis.Exact.Algebra;

/// <summary>The loops that take cubic time, compiled for one width of register.</summary>
internal abstract unsafe class Kernels
{
    public static Kernels Portable { get; } = new Compiled<PortableFloats>();

    /// <summary>It runs on any processor, but is fast only with AVX-512.</summary>
    public static Kernels Wide { get; } = new Compiled<WideFloats>();

    public static Kernels Fastest => Vector512.IsHardwareAccelerated ? Wide : Portable;

    /// <inheritdoc cref="ProductKernel{T}.MultiplyStrip"/>
    public abstract void MultiplyStrip(in Product product, int strip);

    /// <inheritdoc cref="ReflectionKernel{T}.UpdateAndMultiply"/>
    public abstract void UpdateAndMultiply(Matrix matrix, int first, int end, float* v, float* w, float* next, float* image);

    /// <inheritdoc cref="ReflectionKernel{T}.Reflect"/>
    public abstract void Reflect(Matrix reflections, Matrix strip);

    private sealed class Compiled<T> : Kernels
        where T : unmanaged, IFloats<T>
    {
        public override void MultiplyStrip(in Product product, int strip) => ProductKernel<T>.MultiplyStrip(product, strip);

        public override void UpdateAndMultiply(
            Matrix matrix, int first, int end, float* v, float* w, float* next, float* image) =>
            ReflectionKernel<T>.UpdateAndMultiply(matrix, first, end, v, w, next, image);

        public override void Reflect(Matrix reflections, Matrix strip) => ReflectionKernel<T>.Reflect(reflections, strip);
    }
}
