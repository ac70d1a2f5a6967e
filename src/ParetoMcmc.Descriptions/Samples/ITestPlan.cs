namespace ParetoMcmc.Descriptions;

/// <summary>The design of the test that gave a sample, as far as a fit must know it.</summary>
internal interface ITestPlan
{
    /// <summary>Whether the units censored before the end were taken off the test.</summary>
    bool IsProgressive { get; }

    /// <summary>Whether chance, and not the plan, decided how many were.</summary>
    bool IsBinomial { get; }
}
