namespace HybridGis.Exact.Algebra;

/// <summary>One register of single-precision numbers. The kernels are written once, and compiled for each width.</summary>
internal unsafe interface IFloats<TSelf>
    where TSelf : unmanaged, IFloats<TSelf>
{
    static abstract int Count { get; }

    static abstract TSelf operator +(TSelf left, TSelf right);

    static abstract TSelf operator *(TSelf left, TSelf right);

    static abstract TSelf Load(float* source);

    static abstract TSelf Broadcast(float value);

    /// <summary>This plus the product of two others, in one instruction where the processor has one.</summary>
    TSelf AddProduct(TSelf left, TSelf right);

    void Store(float* target);

    float Sum();
}
