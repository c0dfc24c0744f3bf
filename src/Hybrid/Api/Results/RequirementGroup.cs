namespace HybridGis;

/// <summary>A requirement, or its limit for one group.</summary>
/// <param name="Requirement">The requirement.</param>
/// <param name="Group">A value of the field that it groups by, or null for the requirement as a whole.</param>
public sealed record RequirementGroup(Requirement Requirement, string? Group)
{
    /// <summary>The requirement, and the group in brackets.</summary>
    public override string ToString() => Group is null ? $"{Requirement}" : $"{Requirement} ({Group})";
}
