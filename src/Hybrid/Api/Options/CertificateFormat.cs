namespace HybridGis;

/// <summary>The format of a <see cref="Certificate"/>.</summary>
public enum CertificateFormat
{
    /// <summary>The format of SCIP's exact mode, which other people's checkers read. It states linear bounds only.</summary>
    Vipr,

    /// <summary>Our own. It also states semidefinite bounds, and its proofs are far shorter and quicker to make.</summary>
    Hgcert,
}
