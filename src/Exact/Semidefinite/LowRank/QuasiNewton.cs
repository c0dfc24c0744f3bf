using System.Runtime.CompilerServices;
using HybridGis.Exact.Algebra;

namespace HybridGis.Exact.Semidefinite.LowRank;

/// <summary>Minimises a smooth function by L-BFGS with a backtracking line search, one evaluation at a time.</summary>
internal sealed unsafe class QuasiNewton
{
    /// <summary>The number of past steps that shape the next.</summary>
    private const int Memory = 4;

    /// <summary>Armijo's condition: a step must gain this part of what the slope promises.</summary>
    private const double LeastDescent = 1e-4;

    /// <summary>A step that fails is shortened by this factor.</summary>
    private const float Backtrack = 0.3f;

    /// <summary>Below this length the direction is given up, and the past steps are forgotten.</summary>
    private const float ShortestStep = 1e-3f;

    private readonly int length;
    private readonly Matrix vectors = new();
    private readonly Matrix moves = new();
    private readonly Matrix gradientChanges = new();
    private readonly float[] curvatures = new float[Memory];
    private int remembered;
    private int newest;
    private double? value;
    private float step;
    private float slope;
    private float scale = 1;

    public QuasiNewton(int length)
    {
        this.length = length;
        vectors.Reset(5, length);
        moves.Reset(Memory, length);
        gradientChanges.Reset(Memory, length);
    }

    /// <summary>Where the function is to be evaluated next. The caller sets the first.</summary>
    public float* Trial => vectors[0];

    /// <summary>For the caller to fill with the gradient at <see cref="Trial"/>.</summary>
    public float* TrialGradient => vectors[1];

    private float* Point => vectors[2];

    private float* Gradient => vectors[3];

    private float* Direction => vectors[4];

    /// <summary>About the steps of one <see cref="Advance"/>.</summary>
    public static long Steps(int length) => length * (Memory + 2L) / 4;

    /// <summary>Goes back to the best point, because the function has changed a little. The curvatures are kept.</summary>
    public void Restart()
    {
        if (value is not null)
            Rows.SetScaled(Trial, 1, Point, length);
        value = null;
    }

    /// <summary>Takes the value at <see cref="Trial"/>, and moves that on.</summary>
    public void Advance(double trialValue)
    {
        if (value is null || trialValue <= value + (LeastDescent * step * slope))
        {
            if (value is not null)
                Remember();
            value = trialValue;
            Rows.SetScaled(Point, 1, Trial, length);
            Rows.SetScaled(Gradient, 1, TrialGradient, length);
            ChooseDirection();
        }
        else
        {
            step *= Backtrack;
            if (step < ShortestStep)
            {
                remembered = 0;
                ChooseDirection();
            }
        }

        Rows.SetScaled(Trial, 1, Point, length);
        Rows.AddScaled(Trial, step, Direction, length);
    }

    private void Remember()
    {
        float curvature = step * (Rows.Dot(Direction, TrialGradient, length) - slope);
        if (!(curvature > 0))
            return;
        newest = (newest + 1) % Memory;
        remembered = Math.Min(Memory, remembered + 1);
        float* change = gradientChanges[newest];
        Rows.SetScaled(moves[newest], step, Direction, length);
        Rows.SetScaled(change, 1, TrialGradient, length);
        Rows.AddScaled(change, -1, Gradient, length);
        curvatures[newest] = curvature;
        scale = curvature / Rows.Dot(change, change, length);
    }

    // Nocedal's two loops.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ChooseDirection()
    {
        Span<float> shares = stackalloc float[Memory];
        Rows.SetScaled(Direction, -1, Gradient, length);
        for (int age = 0; age < remembered; age++)
        {
            int slot = (newest - age + Memory) % Memory;
            shares[age] = Rows.Dot(moves[slot], Direction, length) / curvatures[slot];
            Rows.AddScaled(Direction, -shares[age], gradientChanges[slot], length);
        }

        Rows.SetScaled(Direction, scale, Direction, length);
        for (int age = remembered - 1; age >= 0; age--)
        {
            int slot = (newest - age + Memory) % Memory;
            float correction = Rows.Dot(gradientChanges[slot], Direction, length) / curvatures[slot];
            Rows.AddScaled(Direction, shares[age] - correction, moves[slot], length);
        }

        slope = Rows.Dot(Direction, Gradient, length);
        step = 1;
    }
}
