package dev.dredge.app.ui.kit;

import java.util.ArrayList;
import java.util.List;
import javafx.scene.layout.Region;

/** A horizontal bar of coloured stretches, placed by their share of its width. */
public final class Strip extends Region {
  /** However short a stretch is, it can be seen. */
  private static final double LEAST_WIDTH = 3;

  private final List<Stretch> stretches = new ArrayList<>();

  private record Stretch(Region node, double from, double to) {}

  public Strip(String... styles) {
    getStyleClass().add("strip");
    getStyleClass().addAll(styles);
  }

  /** Adds a stretch between two shares, each from 0 to 1. */
  public Strip with(double from, double to, String style) {
    Region node = Widgets.styled(new Region(), "stretch", style);
    node.setManaged(false);
    stretches.add(new Stretch(node, from, to));
    getChildren().add(node);
    return this;
  }

  @Override
  protected void layoutChildren() {
    for (Stretch stretch : stretches) {
      double left = snapPositionX(Math.min(stretch.from * getWidth(), getWidth() - LEAST_WIDTH));
      double width = Math.max(LEAST_WIDTH, snapPositionX(stretch.to * getWidth()) - left);
      stretch.node.resizeRelocate(left, 0, width, getHeight());
    }
  }
}
