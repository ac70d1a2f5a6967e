using System.Numerics.Tensors;
using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>The Pareto likelihood of exact and right-censored rows, each with a scale and a shape of its own.</summary>
internal sealed class ParetoRegressionLikelihood : Likelihood
{
    private readonly (double LogTime, double LogEntry, double Count, double Failed)[] rows;
    private readonly FamilyForm form;
    private readonly DataMatrix? scaleCovariates;
    private readonly DataMatrix? shapeCovariates;

    public ParetoRegressionLikelihood(LikelihoodRows given)
    {
        form = given.Setting.Family.Form;
        rows = [.. given.Select(row => (Math.Log(row.Lower), Math.Log(row.Entry), (double)row.Count, row.Kind == Censoring.Exact ? row.Count : 0.0))];
        scaleCovariates = given.ScaleCovariates();
        shapeCovariates = given.ShapeCovariates();
    }

    public override Real At(FamilyValues values, in Slopes slopes)
    {
        RealVector logScales = EachRow(values.Log(form.Scale!.Value), scaleCovariates, slopes.Scale);
        RealVector logShapes = EachRow(values.Log(form.Multiple!.Value), shapeCovariates, slopes.Shape);
        RealVector byLogScale = RealVector.Scratch(rows.Length, out Span<double> byScale);
        RealVector byLogShape = RealVector.Scratch(rows.Length, out Span<double> byShape);
        ReadOnlySpan<double> scaleLogs = logScales.Values, shapeLogs = logShapes.Values;

        // The shapes wait in the buffer that their derivatives then replace.
        TensorPrimitives.Exp(shapeLogs, byShape);
        double sum = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            (double logTime, double logEntry, double count, double failed) = rows[i];
            double logScale = scaleLogs[i], rate = count * byShape[i];
            if (failed > 0)
            {
                if (logTime < logScale)
                {
                    return double.NegativeInfinity;
                }

                sum += failed * (shapeLogs[i] - logTime);
            }

            double hazard = logTime > logScale ? rate * (logTime - (logEntry > logScale ? logEntry : logScale)) : 0;
            sum -= hazard;
            byShape[i] = failed - hazard;
            byScale[i] = logTime >= logScale && logEntry < logScale ? rate : 0;
        }

        return Real.WithGradient(sum, logScales, byLogScale) + Real.WithGradient(0, logShapes, byLogShape);
    }

    private RealVector EachRow(Real level, DataMatrix? covariates, RealVector slopes)
    {
        if (covariates is not null)
        {
            return level + (covariates * slopes);
        }

        RealVector zeros = RealVector.Scratch(rows.Length, out Span<double> cells);
        cells.Clear();
        return level + zeros;
    }
}
