using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;

namespace ParetoMcmc.Lifetimes;

/// <summary>The full conditional of a parameter with a gamma prior, whose likelihood is x^events · exp(-exposure · x).</summary>
internal sealed class GammaConditional(Parameter parameter, GammaKernel prior, PowerGamma? joint)
{
    public Parameter Parameter => parameter;

    /// <summary>Null unless the parameter is free and its prior is a gamma on all positive numbers.</summary>
    public static GammaConditional? For(ModelParameter parameter, ParameterSet parameters) =>
        parameter is { Kernel: { } kernel, Lower: 0, Upper: double.PositiveInfinity }
            ? new(parameter.Handle, kernel, parameters.Joint?.Shape == parameter ? parameters.Joint : null)
            : null;

    /// <summary>What a joint prior adds to the rate of a shape at a value of the scale.</summary>
    public static double Coupling(PowerGamma? joint, double scale) => joint is { Lambda: > 0 } ? joint.Lambda * Math.Log(joint.Cap / scale) : 0;

    public void Draw(State state, RandomStream random, long events, double exposure)
    {
        double rate = prior.Rate + exposure + (joint is null ? 0 : Coupling(joint, state[joint.Scale.Handle]));

        // A gamma of a tiny shape can round to 0, where the likelihood is undefined.
        state[parameter] = Math.Max(random.Gamma(prior.Shape + events, rate), 1e-300);
    }
}
