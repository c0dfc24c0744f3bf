namespace HybridGis.Exact.Mip;

/// <summary>The solvers of integer programs that OR-Tools gives us.</summary>
internal enum BackEnd
{
    CpSat,
    Scip,
}
