using ParetoMcmc.Engine;
using ParetoMcmc.Engine.Densities;
using static ParetoMcmc.Engine.RealMath;

namespace ParetoMcmc.Validation;

/// <summary>Models of posteriordb, written plainly and through the public API alone.</summary>
internal static class PosteriorDbModels
{
    public static Model Autoregression(PosteriorDbData data)
    {
        double[] y = data.Numbers("y");
        int lags = data.Get<int>("K");
        var model = new Model();
        Parameter alpha = model.Scalar("alpha"), sigma = model.Scalar("sigma", Constraint.Positive);
        VectorParameter beta = model.Vector("beta", lags);
        model.LogPrior = p => Normal.LogDensity(p[alpha], 0, 10) + Normal.LogDensity(p[beta], 0, 10) + Cauchy.LogDensity(p[sigma], 0, 2.5);
        model.LogLikelihood = p =>
        {
            Real sum = 0;
            for (int t = lags; t < y.Length; t++)
            {
                Real mean = p[alpha];
                for (int k = 0; k < lags; k++)
                {
                    mean += p[beta][k] * y[t - k - 1];
                }

                sum += Normal.LogDensity(y[t], mean, p[sigma]);
            }

            return sum;
        };
        return model;
    }

    public static Model EightSchools(PosteriorDbData data)
    {
        double[] y = data.Numbers("y"), sigma = data.Numbers("sigma");
        var model = new Model();
        Parameter mu = model.Scalar("mu"), tau = model.Scalar("tau", Constraint.Positive);
        VectorParameter z = model.Vector("z", y.Length);
        RealVector Theta(Point p) => p[mu] + (p[tau] * p[z]);
        model.LogPrior = p => Normal.LogDensity(p[mu], 0, 5) + Cauchy.LogDensity(p[tau], 0, 5) + Normal.LogDensity(p[z], 0, 1);
        model.Observe(y, p => Normal.Of(Theta(p), sigma));
        model.Derive("theta", Theta);
        return model;
    }

    public static Model Garch(PosteriorDbData data)
    {
        double[] y = data.Numbers("y");
        double firstSd = data.Get<double>("sigma1");
        var model = new Model();
        Parameter mu = model.Scalar("mu"), alpha0 = model.Scalar("alpha0", Constraint.Positive);
        Parameter alpha1 = model.Scalar("alpha1", Constraint.Interval(0, 1));
        Parameter beta1 = model.Scalar("beta1", Constraint.Interval(_ => 0, p => 1 - p[alpha1]));
        model.LogLikelihood = p =>
        {
            Real sum = 0, variance = firstSd * firstSd;
            foreach (double value in y)
            {
                sum += Normal.LogDensity(value, p[mu], Sqrt(variance));
                variance = p[alpha0] + (p[alpha1] * Square(value - p[mu])) + (p[beta1] * variance);
            }

            return sum;
        };
        return model;
    }

    public static Model PoissonGaussianProcess(PosteriorDbData data)
    {
        double[] x = data.Numbers("x");
        var model = new Model();
        Parameter rho = model.Scalar("rho", Constraint.Positive), alpha = model.Scalar("alpha", Constraint.Positive);
        VectorParameter z = model.Vector("z", x.Length);
        RealVector F(Point p) => Cholesky(AddDiagonal(Covariance.SquaredExponential(x, p[alpha], p[rho]), 1e-10)) * p[z];
        model.LogPrior = p => Gamma.LogDensity(p[rho], 25, 4) + Normal.LogDensity(p[alpha], 0, 2) + Normal.LogDensity(p[z], 0, 1);
        model.Observe(data.Get<int[]>("k"), p => PoissonLog.Of(F(p)));
        model.Derive("f", F);
        return model;
    }

    public static Model BasketballDrive(PosteriorDbData data)
    {
        double[] u = data.Numbers("u"), v = data.Numbers("v");
        double[][] alpha = data.Get<double[][]>("alpha");
        var model = new Model();
        VectorParameter theta1 = model.Vector("theta1", 2, Constraint.Simplex), theta2 = model.Vector("theta2", 2, Constraint.Simplex);
        VectorParameter phi = model.Vector("phi", 2, Constraint.PositiveOrdered), lambda = model.Vector("lambda", 2, Constraint.PositiveOrdered);
        model.LogPrior = p => Dirichlet.LogDensity(p[theta1], alpha[0]) + Dirichlet.LogDensity(p[theta2], alpha[1])
            + Normal.LogDensity(p[phi], [0, 3], 1) + Normal.LogDensity(p[lambda], [0, 3], 1);
        model.LogLikelihood = p => Forward(
            RealMatrix.FromRows(p[theta1], p[theta2]), k => Exponential.LogDensities(u, p[phi][k]) + Exponential.LogDensities(v, p[lambda][k]));
        return model;
    }

    public static Model HiddenMarkov(PosteriorDbData data)
    {
        double[] y = data.Numbers("y");
        var model = new Model();
        VectorParameter theta1 = model.Vector("theta1", 2, Constraint.Simplex), theta2 = model.Vector("theta2", 2, Constraint.Simplex);
        VectorParameter mu = model.Vector("mu", 2, Constraint.PositiveOrdered);
        model.LogPrior = p => Normal.LogDensity(p[mu], [3, 10], 1);
        model.LogLikelihood = p => Forward(RealMatrix.FromRows(p[theta1], p[theta2]), k => Normal.LogDensities(y, p[mu][k], 1));
        return model;
    }

    public static Model KidIq(PosteriorDbData data)
    {
        double[] motherIq = data.Numbers("mom_iq");
        var model = new Model();
        VectorParameter beta = model.Vector("beta", 2);
        Parameter sigma = model.Scalar("sigma", Constraint.Positive);
        model.LogPrior = p => Cauchy.LogDensity(p[sigma], 0, 2.5);
        model.Observe(data.Numbers("kid_score"), p => Normal.Of(p[beta][0] + (p[beta][1] * motherIq), p[sigma]));
        return model;
    }

    public static Model GaussianMixture(PosteriorDbData data)
    {
        double[] y = data.Numbers("y");
        var model = new Model();
        VectorParameter mu = model.Vector("mu", 2, Constraint.Ordered), sigma = model.Vector("sigma", 2, Constraint.Positive);
        Parameter theta = model.Scalar("theta", Constraint.Interval(0, 1));
        model.LogPrior = p => Normal.LogDensity(p[mu], 0, 2) + Normal.LogDensity(p[sigma], 0, 2) + Beta.LogDensity(p[theta], 5, 5);
        model.Observe(y.Length, p => LogMix(p[theta], Normal.LogDensities(y, p[mu][0], p[sigma][0]), Normal.LogDensities(y, p[mu][1], p[sigma][1])));
        return model;
    }

    public static Model Radon(PosteriorDbData data)
    {
        int[] county = [.. data.Get<int[]>("county_idx").Select(number => number - 1)];
        var covariates = DataMatrix.FromColumns(data.Numbers("log_uppm"), data.Numbers("floor_measure"));
        var model = new Model();
        VectorParameter raw = model.Vector("alpha_raw", data.Get<int>("J")), beta = model.Vector("beta", 2);
        Parameter mean = model.Scalar("mu_alpha");
        Parameter spread = model.Scalar("sigma_alpha", Constraint.Positive), noise = model.Scalar("sigma_y", Constraint.Positive);
        RealVector Alpha(Point p) => p[mean] + (p[spread] * p[raw]);
        model.LogPrior = p => Normal.LogDensity(p[raw], 0, 1) + Normal.LogDensity(p[beta], 0, 10) + Normal.LogDensity(p[mean], 0, 10)
            + Normal.LogDensity(p[spread], 0, 1) + Normal.LogDensity(p[noise], 0, 1);
        model.Observe(data.Numbers("log_radon"), p => Normal.Of(Alpha(p)[county] + (covariates * p[beta]), p[noise]));
        model.Derive("alpha", Alpha);
        return model;
    }

    public static Model Wells(PosteriorDbData data)
    {
        RealVector distance = data.Numbers("dist"), education = data.Numbers("educ");
        var covariates = DataMatrix.FromColumns(distance / 100, data.Numbers("arsenic"), education / 4);
        var model = new Model();
        Parameter alpha = model.Scalar("alpha");
        VectorParameter beta = model.Vector("beta", 3);
        model.Observe(data.Get<int[]>("switched"), p => BernoulliLogit.Of(p[alpha] + (covariates * p[beta])));
        return model;
    }

    /// <summary>The forward recursion of a hidden Markov model of two states, with a flat start.</summary>
    private static Real Forward(RealMatrix transitions, Func<int, RealVector> logDensitiesInState)
    {
        RealMatrix logMoves = Log(transitions);
        RealVector inFirst = logDensitiesInState(0), inSecond = logDensitiesInState(1);
        (Real first, Real second) = (inFirst[0], inSecond[0]);
        for (int t = 1; t < inFirst.Length; t++)
        {
            (first, second) = (
                LogSumExp(first + logMoves[0, 0], second + logMoves[1, 0]) + inFirst[t],
                LogSumExp(first + logMoves[0, 1], second + logMoves[1, 1]) + inSecond[t]);
        }

        return LogSumExp(first, second);
    }
}
