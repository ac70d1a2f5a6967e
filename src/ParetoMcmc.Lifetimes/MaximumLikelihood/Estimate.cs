namespace ParetoMcmc.Lifetimes;

/// <summary>The maximum-likelihood estimate of a parameter or quantity. A number that the theory does not support is NaN.</summary>
/// <param name="Name">The parameter's name, or the quantity's text.</param>
/// <param name="Value">The estimate.</param>
/// <param name="StandardError">From the observed information, by the delta method.</param>
/// <param name="Lower">The lower end of the Wald interval, kept within the possible values.</param>
/// <param name="Upper">Its upper end.</param>
/// <param name="Note">Why a number is withheld; null when none is.</param>
public sealed record Estimate(string Name, double Value, double StandardError, double Lower, double Upper, string? Note);
