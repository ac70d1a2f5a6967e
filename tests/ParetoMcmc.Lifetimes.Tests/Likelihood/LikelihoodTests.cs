using ParetoMcmc.Descriptions;
using ParetoMcmc.Engine;
using static ParetoMcmc.Lifetimes.Tests.Setup;

namespace ParetoMcmc.Lifetimes.Tests;

public class LikelihoodTests
{
    private const int RowCount = 150;

    /// <summary>Every family with every structure that it takes.</summary>
    public static TheoryData<string, string> Models
    {
        get
        {
            TheoryData<string, string> models = new() { { "pareto", "shape" }, { "pareto", "shape scale groups" } };
            foreach (Family family in ModelCatalogue.Families)
            {
                foreach (string structure in family is ExponentialFamily ? ["", "scale"] : new[] { "", "scale", "groups", "scale groups" })
                {
                    models.Add(family.Name, structure);
                }
            }

            return models;
        }
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void The_fast_paths_add_up_the_pointwise_likelihood(string name, string structure)
    {
        LifetimeModel built = Example(name, structure);
        foreach ((UnconstrainedDensity density, _) in Points(built, 10))
        {
            double[] pointwise = Pointwise(density.State);
            double expected =
                built.Problem.Sample.Rows.Select((row, index) => row.Count == 0 ? 0 : built.Model.Pointwise!.Counts![index] * pointwise[index]).Sum();
            Assert.Equal(expected, density.State.Evaluate(built.Model.LogLikelihood), 1e-11 * Math.Abs(expected));
        }
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void Each_row_is_scored_by_the_distribution_of_its_units(string name, string structure)
    {
        LifetimeModel built = Example(name, structure);
        State state = Points(built, 1).Single().Density.State;
        double[] pointwise = Pointwise(state);
        foreach ((int index, Observation row) in built.Problem.Sample.Rows.Index().Where(each => each.Item.Count > 0))
        {
            Distribution life = built.Lifetimes!.OfRow(state, index);
            double seen = row.Kind == Censoring.Exact
                ? Math.Exp(life.LogDensity(row.Lower))
                : life.Survival(Math.Max(row.Lower, row.Entry)) - life.Survival(row.Upper);
            Assert.Equal(seen / life.Survival(row.Entry), Math.Exp(pointwise[index]), 1e-9);
        }
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void The_gradient_matches_finite_differences(string name, string structure)
    {
        const double Step = 1e-7;
        foreach ((UnconstrainedDensity density, double[] position) in Points(Example(name, structure), 2))
        {
            double[] gradient = new double[position.Length];
            double noise = 1e-14 * Math.Abs(density.Evaluate(position, gradient)) / Step;
            for (int i = 0; i < position.Length; i++)
            {
                double[] above = [.. position], below = [.. position];
                (above[i], below[i]) = (position[i] + Step, position[i] - Step);
                Assert.Equal(
                    (density.Evaluate(above) - density.Evaluate(below)) / (2 * Step), gradient[i], noise + (1e-5 * (1 + Math.Abs(gradient[i]))));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void An_evaluation_allocates_nothing(string name, string structure)
    {
        (UnconstrainedDensity density, double[] position) = Points(Example(name, structure), 1).Single();
        double[] gradient = new double[position.Length];
        long least = long.MaxValue;
        for (int round = 0; round < 5; round++)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            density.Evaluate(position);
            density.Evaluate(position, gradient);
            least = Math.Min(least, GC.GetAllocatedBytesForCurrentThread() - before);
        }

        Assert.Equal(0, least);
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void A_resolved_problem_builds_the_same_model(string name, string structure)
    {
        LifetimeModel built = Example(name, structure), again = LifetimeModel.Build(built.Problem);
        (UnconstrainedDensity density, double[] position) = Points(built, 1).Single();
        Assert.Equal(density.Evaluate(position), new UnconstrainedDensity(new State(again.Model)).Evaluate(position));
        Assert.All(built.Problem.Priors, prior => Assert.True(prior.IsDefault));
    }

    [Theory]
    [InlineData("pareto", "0..4@2", 2, 1, -0.2876821)]
    [InlineData("pareto", "4@2", 2, 1, -2.079442)]
    [InlineData("pareto", "4@2 0.5+*7", 2, 1, -2.079442)]
    [InlineData("lomax", "0..1*20 1..3*8 3+*2 5..6*0", 2, 1, -24.690630)]
    [InlineData("lomax", "1e8..2e8", 50, 1, -921.03404)]
    public void Worked_cases_have_their_known_values(string name, string rows, double shape, double scale, double expected)
    {
        LifetimeModel built = Build(name, rows, "shape ~ gamma(1, 1); scale ~ gamma(1, 1)");
        State state = StateAt(built.Model, shape, scale);
        Assert.Equal(expected, state.Evaluate(built.Model.LogLikelihood), 1e-5);
        Assert.Equal(expected, Pointwise(state).Zip(built.Problem.Sample.Rows, (each, row) => each * row.Count).Sum(), 1e-5);
    }

    [Theory]
    [InlineData("pareto", "200@100 300@100 500@100 1000+@100", "scale = 100", 0.525967)]
    [InlineData("pareto", "200@100 300@100 500@100 1000+@100", "scale = 7", 0.525967)]
    [InlineData("pareto-upper-limit", "1.1 1.3 1.6 2 2.6 3.5 5 8", "scale = 1; limit = 10", 0.519041)]
    public void Worked_cases_have_their_known_maximum(string name, string rows, string choices, double shape)
    {
        Model model = Build(name, rows, choices, Purpose.Likelihood).Model;
        double At(double value) => StateAt(model, value).Evaluate(model.LogLikelihood);
        Assert.True(At(shape) > Math.Max(At(shape - 2e-6), At(shape + 2e-6)));
        Assert.Null(model.LogPrior);
    }

    [Theory]
    [InlineData(1e12)]
    [InlineData(1e20)]
    [InlineData(1e100)]
    public void The_burr_keeps_its_digits_on_the_way_to_a_pareto(double power)
    {
        Model model = Build("burr", "1.1 1.3 1.6 2 2.6 3.5 5+ 8+").Model;
        State state = StateAt(model, 1.5 / power, 0.9, power);
        Assert.Equal(Pointwise(state).Sum(), state.Evaluate(model.LogLikelihood), 1e-10);
    }

    [Theory]
    [InlineData("burr")]
    [InlineData("gpd")]
    [InlineData("exponentiated-weibull")]
    public void Rounding_at_absurd_parameters_never_passes_for_a_high_likelihood(string name)
    {
        // Far proposals land at such points. Whatever the sum makes of them, it must not be far above its value at the data.
        var random = new RandomStream(TestSeed.Value);
        Sample sample = new(Enumerable.Range(0, 50).Select(_ => Member("lomax", 2, 100).Draw(random))
            .Select(time => time < 216 ? Observation.Failed(time) : Observation.Outlived(216)));
        var density = new UnconstrainedDensity(LifetimeModel.Build(Pose(name, sample)).Model);
        double[] centre = density.Start(random);
        density.ApproachBulk(centre);
        double plausible = density.Evaluate(centre);
        for (int trial = 0; trial < 20_000; trial++)
        {
            double reach = Math.Exp(random.Uniform(0, 5)), value = density.Evaluate([.. centre.Select(at => at + (reach * random.Normal()))]);
            Assert.True(value < plausible + 100, value < plausible + 100 ? null : $"{value} at {density.State}");
        }
    }

    [Fact]
    public void A_row_that_ends_at_its_entry_cannot_swallow_the_others()
    {
        Model model = Build("weibull", "1 1.2 2 10@10 10..11@10 10+@10").Model;
        Assert.InRange(StateAt(model, 100, 1.5).Evaluate(model.LogLikelihood), -4e12, -3e12);
    }

    private static LifetimeModel Example(string name, string structure)
    {
        var random = new RandomStream(TestSeed.Value);
        var life = Member(name, name == "gpd" ? -0.1 : 1.3, 3, name == "burr" ? 2 : 50);
        Covariate Column(string label, Func<int, double> value, params string[] levels) =>
            new(label, [.. Enumerable.Range(0, RowCount).Select(value)], levels.Length > 0 ? levels : null);
        Sample sample = Simulate(
            RowCount, _ => life, random, Column("year", _ => random.Normal(2000, 9)), Column("make",
                _ => random.Index(3), "a", "b", "c"), Column("site", row => row % 5));
        return LifetimeModel.Build(Pose(name, sample) with
        {
            ScaleCovariates = structure.Contains("scale") ? ["year", "make"] : [],
            ShapeCovariates = structure.Contains("shape") ? ["make", "year"] : [],
            Group = structure.Contains("groups") ? "site" : null,
        });
    }

    /// <summary>Random points of positive density, near enough to the data that no probability underflows.</summary>
    private static IEnumerable<(UnconstrainedDensity Density, double[] Position)> Points(LifetimeModel built, int count)
    {
        var random = new RandomStream(TestSeed.Value, 1);
        for (int i = 0; i < count; i++)
        {
            var state = new State(built.Model);
            _ = new StartingPoint(state, random, CancellationToken.None);
            var density = new UnconstrainedDensity(state);
            double[] position = new double[density.Dimension];
            density.Read(position);
            density.Evaluate(position);
            if (built.Problem.Sample.Rows.Index().All(each => built.Lifetimes!.OfRow(state, each.Index).Survival(each.Item.Entry) > 1e-200))
            {
                yield return (density, position);
            }
            else
            {
                i--;
            }
        }
    }
}
