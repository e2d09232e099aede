package io.driftline.core.discriminant.model;

import io.driftline.core.classify.Tree;
import io.driftline.core.codec.StateInput;
import io.driftline.core.codec.StateOutput;
import io.driftline.core.linalg.Vectors;
import java.util.Arrays;
import java.util.Map;

/**
 * A model's numbers on their way out or in. Each part lists its own once, and that serves both the
 * saved state, which goes by order, and the exported tree, which goes by name.
 */
public final class Parameters {
  private Parameters() {}

  /** Takes parameters. */
  public interface Sink {
    void text(String name, String value);

    void number(String name, double value);

    void indices(String name, int[] values);

    void vector(String name, double[] values);

    void matrix(String name, double[][] rows);
  }

  /** Gives parameters back, in the order in which they were taken. */
  public interface Source {
    String text(String name);

    double number(String name);

    int[] indices(String name);

    double[] vector(String name);

    double[][] matrix(String name);

    default double[] vector(String name, int length) {
      double[] values = vector(name);
      require(values.length == length, name, length + " numbers");
      return values;
    }

    /** Rows of the given width, however many. */
    default double[][] matrix(String name, int width) {
      double[][] rows = matrix(name);
      for (double[] row : rows) {
        require(row.length == width, name, "rows of " + width + " numbers");
      }
      return rows;
    }

    default int[] indices(String name, int limit) {
      int[] values = indices(name);
      for (int value : values) {
        require(value >= 0 && value < limit, name, "numbers from 0 to " + (limit - 1));
      }
      return values;
    }
  }

  /** Throws an error that names the entry, unless it is as expected. */
  public static void require(boolean holds, String name, String expected) {
    if (!holds) {
      throw new IllegalArgumentException("the model's \"" + name + "\" must hold " + expected);
    }
  }

  public static Sink to(StateOutput out) {
    return new StateSink(out);
  }

  public static Sink to(Map<String, Object> tree) {
    return new TreeSink(tree);
  }

  public static Source from(StateInput in) {
    return new StateSource(in);
  }

  public static Source from(Tree tree) {
    return new TreeSource(tree);
  }

  /** Notices any number that is not finite. */
  static final class FiniteCheck implements Sink {
    private boolean passed = true;

    boolean passed() {
      return passed;
    }

    @Override
    public void text(String name, String value) {}

    @Override
    public void number(String name, double value) {
      passed &= Double.isFinite(value);
    }

    @Override
    public void indices(String name, int[] values) {}

    @Override
    public void vector(String name, double[] values) {
      passed &= Vectors.isFinite(values);
    }

    @Override
    public void matrix(String name, double[][] rows) {
      for (double[] row : rows) {
        vector(name, row);
      }
    }
  }

  private record StateSink(StateOutput out) implements Sink {
    @Override
    public void text(String name, String value) {
      out.writeString(value);
    }

    @Override
    public void number(String name, double value) {
      out.writeDouble(value);
    }

    @Override
    public void indices(String name, int[] values) {
      out.writeInts(values);
    }

    @Override
    public void vector(String name, double[] values) {
      out.writeDoubles(values);
    }

    @Override
    public void matrix(String name, double[][] rows) {
      out.writeMatrix(rows);
    }
  }

  private record TreeSink(Map<String, Object> tree) implements Sink {
    @Override
    public void text(String name, String value) {
      tree.put(name, value);
    }

    @Override
    public void number(String name, double value) {
      tree.put(name, value);
    }

    @Override
    public void indices(String name, int[] values) {
      tree.put(name, Arrays.stream(values).boxed().toList());
    }

    @Override
    public void vector(String name, double[] values) {
      tree.put(name, Tree.list(values));
    }

    @Override
    public void matrix(String name, double[][] rows) {
      tree.put(name, Tree.list(rows));
    }
  }

  private record StateSource(StateInput in) implements Source {
    @Override
    public String text(String name) {
      return in.readString();
    }

    @Override
    public double number(String name) {
      return in.readDouble();
    }

    @Override
    public int[] indices(String name) {
      return in.readInts();
    }

    @Override
    public double[] vector(String name) {
      return in.readDoubles();
    }

    @Override
    public double[][] matrix(String name) {
      return in.readMatrix();
    }
  }

  private record TreeSource(Tree tree) implements Source {
    @Override
    public String text(String name) {
      return tree.text(name);
    }

    @Override
    public double number(String name) {
      return tree.number(name);
    }

    @Override
    public int[] indices(String name) {
      return Arrays.stream(tree.vector(name)).mapToInt(value -> (int) value).toArray();
    }

    @Override
    public double[] vector(String name) {
      return tree.vector(name);
    }

    @Override
    public double[][] matrix(String name) {
      return tree.matrix(name);
    }
  }
}
