using ParetoMcmc.Descriptions;

namespace ParetoMcmc.Cli.Tests;

public class ColumnTests
{
    [Theory]
    [InlineData("loss,event\n1,1\n2,0", "", "1 2+")]
    [InlineData("amount,censored\n1,0\n2,1", "", "1 2+")]
    [InlineData("value,failed\n1,TRUE\n2,no", "", "1 2+")]
    [InlineData("time,status\n1,1.0\n2,0.0", "", "1 2+")]
    [InlineData("time,status\n1,F\n2,S\n3,Failed\n4,censored\n5,right\n6,left", "", "1 2+ 3 4+ 5+ <6")]
    [InlineData("time,cens\n1,failed\n2,censored", "", "1 2+")]
    [InlineData("time,cens\n1,1\n2,0", "--column status=cens", "1 2+")]
    [InlineData("time,cens\n1,1\n2,0", "--column censored=cens", "1+ 2")]
    [InlineData("time,cens\n1,1\n2,0", "--failed-code 0", "1+ 2")]
    [InlineData("time,cens\n1,1\n2,0", "--ignore-column cens", "1 2")]
    [InlineData("time,status\n1,2\n2,1", "--failed-code 2 --censored-code 1", "1 2+")]
    [InlineData("time,state\n1,TX\n2,NY", "", "1 2")]
    [InlineData("time,status\n1+,0\n2+,", "", "1+ 2+")]
    [InlineData("loss,deductible,count\n5,1,2\n6,,0", "", "5x2@1 6x0")]
    [InlineData("lower,upper,entry\n,4,2\n3,3,\n3,5,1", "", "<4@2 3 3..5@1")]
    [InlineData("lower,upper,status\n3,3,0\n3,5,1\n4,,0", "", "3+ 3..5 4+")]
    [InlineData("from,to,n\n1,2,3", "--column lower=from --column upper=To --column count=3", "1..2x3")]
    [InlineData("time,loss\n1,2", "--column loss", "2")]
    [InlineData("Time, h\n10,5\n11,25", "--separator none", "10.5 11.25")]
    [InlineData("time,status,censored,lower,upper\n1,1,1,5,6", "--column time --column censored=censored", "1+")]
    [InlineData("time,removed\n1,2\n3,0", "", "1 1+x2 3")]
    [InlineData("time\n3\n4", "--units 6 --first-rank 2", "3 4 <3 4+x3")]
    [InlineData("time1,status1,time2,status2\n1,1,2,0", "--column time2 --column status=status2", "2+")]
    public void Headers_and_options_give_columns_their_roles(string file, string options, string rows) => Assert.Equal(rows, Reading.Load(file, options).Rows());

    [Theory]
    [InlineData("time,cens\n1,1\n2,0", "", "--column status=cens", "--column censored=cens")]
    [InlineData("time,c\n1,1\n2,0", "", "--column status=c", "--column censored=c")]
    [InlineData("time,Status (1=censored)\n1,1\n2,0", "", "does not say which code")]
    [InlineData("time,is_censored\n1,1\n2,0", "", "does not say which code")]
    [InlineData("time,status\n1,1\n2,2", "", "row 3", "'2'", "--failed-code")]
    [InlineData("time,status\n1,T\n2,F", "", "row 2", "--failed-code")]
    [InlineData("time,status\n1,1\n2,", "", "row 3", "blank")]
    [InlineData("time,status\n1,2\n2,3", "--failed-code 2 --censored-code 1", "row 3", "neither")]
    [InlineData("time,status\n1,1\n,1", "", "row 3", "blank under 'time'")]
    [InlineData("time,status\n1+,1", "", "row 2", "contradicts")]
    [InlineData("time,status,censored\n1,1,0", "", "'status'", "'censored'", "--column")]
    [InlineData("time,loss\n1,2", "", "'time'", "'loss'", "--column")]
    [InlineData("time,lower,upper\n1,1,2", "", "could be the time")]
    [InlineData("x,x\n1,2", "--column x", "both named")]
    [InlineData("age,paid\n1,2", "", "--column NAME", "'age', 'paid'")]
    [InlineData("age,paid\n1,2", "--column cost", "no column 'cost'")]
    [InlineData("lower,count\n1,2", "", "go together")]
    [InlineData("lower,upper\n1,2\n5,-99", "", "row 3", "'-99'")]
    [InlineData("lower,upper\n3,2", "", "row 2", "above")]
    [InlineData("lower,upper\nNA,*", "", "row 2", "both open")]
    [InlineData("time,count\n1,2.5", "", "row 2", "whole number")]
    [InlineData("time,count\n1,-1", "", "row 2", "negative")]
    [InlineData("loss,deductible\n50,100", "", "row 2", "deductible 100")]
    [InlineData("loss (k$),deductible ($)\n500,100", "", "different units")]
    [InlineData("time,removed,removed_outliers\n1,1,2", "", "row 2", "2 outliers")]
    [InlineData("time,status,removed\n1,0,2", "", "row 2", "one failure")]
    [InlineData("time\n1\n2", "--units 1", "--units")]
    [InlineData("time1,time2\n1,2", "", "--model bivariate-pareto")]
    [InlineData("time,x\n1,2\n2,two", "--covariates x", "row 3", "--categorical x")]
    [InlineData("time,x\n1,2\n2,NA", "--covariates x", "row 3", "without a value")]
    [InlineData("time\n1", "--failed-code 2", "need a status column")]
    [InlineData("Time, h\n10,5\n11,25", "", "--separator none")]
    [InlineData("time,x\n1,2", "--covariates y", "no column 'y'")]
    public void A_doubtful_column_is_refused_with_its_remedy(string file, string options, params string[] phrases) =>
        Reading.IsRefused(() => Reading.Load(file, options), phrases);

    [Theory]
    [InlineData("0", "0")]
    [InlineData("", "")]
    [InlineData("NA", "NA")]
    [InlineData("*", "*")]
    [InlineData("-Inf", "Inf")]
    [InlineData("Inf", "∞")]
    public void Every_spelling_of_an_open_end_gives_the_same_rows(string below, string above) =>
        Assert.Equal("<1x20 1..3x8 3..4x0 3+x2", Reading.Load($"lower,upper,count\n{below},1,20\n1,3,8\n3,4,0\n3,{above},2\n").Rows());

    [Theory]
    [InlineData("time,Zensiert\n1,0\n2,1", "--column status=Zensiert")]
    [InlineData("loss,policy limit\n100,500\n500,500\n200,-99", "reached its limit")]
    [InlineData("about 5\n6\n7", "taken for the header")]
    [InlineData("time,freq\n1,5\n2,3", "--column count=freq")]
    public void A_column_that_may_be_misunderstood_gets_a_warning(string file, string remedy) => Assert.Contains(remedy, Assert.Single(Reading.Load(file).Warnings));

    [Fact]
    public void Covariates_are_numbers_or_sorted_categories()
    {
        IReadOnlyList<Covariate> read = Reading.Load(
            "time;Load (kN);plant;line;removed\n1;-1,5;west;10;2\n2;3;east;9;0\n", "--covariates load,plant --group line").Problem.Sample.Covariates;
        Assert.Equal(["load", "plant", "line"], read.Select(column => column.Name));
        Assert.Equal([-1.5, -1.5, 3], read[0].Values);
        Assert.Null(read[0].Levels);
        Assert.Equal(["east", "west"], read[1].Levels!);
        Assert.Equal([1, 1, 0], read[1].Values);
        Assert.Equal(["9", "10"], read[2].Levels!);
    }

    [Theory]
    [InlineData("North", "NORTH", true)]
    [InlineData("North", "North.", true)]
    [InlineData("North", "Ｎorth", true)]
    [InlineData("Süd", "Su\u0308d", true)]
    [InlineData("A+", "A-", false)]
    [InlineData("東京", "大阪", false)]
    public void Categories_that_look_alike_get_a_warning(string one, string other, bool warned) =>
        Assert.Equal(warned, Reading.Load($"time,site\n1,{one}\n2,{other}\n", "--group site").Warnings.Count > 0);

    [Fact]
    public void Pairs_are_read_with_their_rows_and_counted_by_member()
    {
        LoadedData loaded = Reading.Load("Time 1,Status 1,Time 2,count\n1,1,2+,3\n4,0,5,1\n", "--model bivariate-pareto");
        Assert.Equal([new Pair(1, true, 2, false, 3, 2), new Pair(4, false, 5, true, 1, 3)], loaded.Problem.Pairs);
        Assert.Equal("8 units in 4 pairs: 4 failed, 4 right-censored", loaded.UnitsInWords);
        Reading.IsRefused(() => Reading.Load("time1,cens1,time2,cens2\n1,1,2,0\n", "--model bivariate-pareto"), "--column status1=cens1");
    }
}
