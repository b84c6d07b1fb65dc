package io.forerun.model.context;

import io.forerun.model.IntArrayTable;
import io.forerun.model.Model;
import io.forerun.model.Resources;
import io.forerun.model.StateReader;
import io.forerun.model.StateWriter;

/** A model that keeps a bounded tree of counts for each resource, and shares nothing else. */
abstract class PartitionedModel implements Model {
  final Resources resources;
  final Ranking ranking = new Ranking();
  private final IntArrayTable partitions = new IntArrayTable();
  private final int maxNodes;

  PartitionedModel(Resources resources, int maxNodes) {
    this.resources = resources;
    this.maxNodes = maxNodes;
  }

  /** Returns the {@link Nodes} of a live resource. Adding a child may replace the array. */
  final int[] partition(int root) {
    return partitions.get(root);
  }

  /** Adds 1 to the child for {@code resource} and returns it, or returns {@link Nodes#END}. */
  static int countChild(int[] nodes, int parent, int resource) {
    int child = Nodes.countChild(nodes, parent, resource);
    if (child != Nodes.END && Nodes.count(nodes, child) == Nodes.MAX_COUNT) {
      Nodes.halve(nodes, Nodes.ROOT);
    }
    return child;
  }

  /**
   * Adds a child and returns it. A full partition is halved first; if that clears nothing, or
   * clears the parent, the answer is {@link Nodes#END}.
   */
  final int addChild(int root, int parent, int resource) {
    int[] nodes = partition(root);
    if (!Nodes.hasRoom(nodes)) {
      if (Nodes.capacity(nodes) < maxNodes) {
        nodes = grow(root, Math.max(1, Nodes.capacity(nodes)));
      } else {
        Nodes.halve(nodes, Nodes.ROOT);
      }
    }
    boolean parentLives = parent == Nodes.ROOT || Nodes.count(nodes, parent) > 0;
    return parentLives && Nodes.hasRoom(nodes)
        ? Nodes.addChild(nodes, parent, resource)
        : Nodes.END;
  }

  /** Most resources are rare, so a partition starts small. */
  private int[] grow(int root, int capacity) {
    int larger = Math.min(maxNodes, capacity + Math.max(2, capacity / 2));
    int[] nodes = partitions.resize(root, Nodes.lengthFor(larger));
    for (int node = larger - 1; node >= capacity; node--) {
      Nodes.clear(nodes, node);
    }
    return nodes;
  }

  @Override
  public final void forget(int resource) {
    partitions.clear(resource);
  }

  @Override
  public final long bytes() {
    return partitions.bytes();
  }

  @Override
  public final void saveResource(int resource, StateWriter out) {
    partitions.save(resource, out);
  }

  @Override
  public final void loadResource(int resource, StateReader in) {
    partitions.load(resource, in);
  }

  @Override
  public final void saveShared(StateWriter out) {}

  @Override
  public final void loadShared(StateReader in) {}
}
