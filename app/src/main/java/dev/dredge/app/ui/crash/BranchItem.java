package dev.dredge.app.ui.crash;

import dev.dredge.analyzer.outline.Branch;
import dev.dredge.analyzer.wording.Words;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import javafx.collections.ObservableList;
import javafx.scene.control.TreeItem;

/** A row of the marker tree, whose children are made when they are first asked for. */
final class BranchItem extends TreeItem<Branch> {
  private final Predicate<Branch> shown;
  private boolean filled;

  private BranchItem(Branch branch, Predicate<Branch> shown) {
    super(branch);
    this.shown = shown;
  }

  static List<TreeItem<Branch>> of(List<Branch> branches, Predicate<Branch> shown) {
    return branches.stream()
        .filter(shown)
        .<TreeItem<Branch>>map(branch -> new BranchItem(branch, shown))
        .toList();
  }

  /** Opens the rows down to a position, and returns the deepest that is shown. */
  static TreeItem<Branch> open(TreeItem<Branch> root, long position) {
    TreeItem<Branch> item = root;
    while (item.getValue() == null || !item.getValue().isAt(position)) {
      TreeItem<Branch> child =
          item.getChildren().stream()
              .filter(row -> row.getValue().covers(position))
              .findFirst()
              .orElse(null);
      if (child == null) {
        break;
      }
      item.setExpanded(true);
      item = child;
    }
    return item;
  }

  /** Opens the rows that are wanted, level by level, until about so many are to be seen. */
  static void openLevels(TreeItem<Branch> root, Predicate<Branch> wanted, int rows) {
    Deque<TreeItem<Branch>> waiting = new ArrayDeque<>(root.getChildren());
    for (int seen = waiting.size(); seen < rows && !waiting.isEmpty(); ) {
      TreeItem<Branch> item = waiting.remove();
      if (!item.isLeaf() && wanted.test(item.getValue())) {
        item.setExpanded(true);
        waiting.addAll(item.getChildren());
        seen += item.getChildren().size();
      }
    }
  }

  /** "Graphics › Scene › Shadows › Dispatch". */
  static String trail(TreeItem<Branch> row) {
    Deque<String> labels = new ArrayDeque<>();
    for (TreeItem<Branch> item = row;
        item != null && item.getValue() != null;
        item = item.getParent()) {
      if (item.getValue().kind() != Branch.Kind.GROUP) {
        labels.push(item.getValue().label());
      }
    }
    return Words.path(List.copyOf(labels));
  }

  @Override
  public boolean isLeaf() {
    return getValue().isLeaf();
  }

  @Override
  public ObservableList<TreeItem<Branch>> getChildren() {
    if (!filled) {
      filled = true;
      super.getChildren().setAll(of(getValue().children(), shown));
    }
    return super.getChildren();
  }
}
