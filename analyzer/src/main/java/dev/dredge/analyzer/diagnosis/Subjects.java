package dev.dredge.analyzer.diagnosis;

import dev.dredge.format.message.VulkanWords;
import dev.dredge.format.model.DebugMessage;
import dev.dredge.format.model.DebugMessage.NamedObject;
import dev.dredge.format.model.ObjectNames;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells the object that a debug message is about from the bystanders that it also names. */
final class Subjects {
  // ... on Command List (0x000001F000100000:'Shadows')
  private static final Pattern RECORDER =
      Pattern.compile("Command (?:List|Queue):? \\(?0x(\\p{XDigit}{1,16}):'");

  // VUID-vkDestroyImageView-imageView-01026
  private static final Pattern RELEASE = Pattern.compile("VUID-vk(?:Destroy|Free)(\\w+)-");

  // bound VkImage 0x4a[Moss] was destroyed
  private static final Pattern DESTROYED =
      Pattern.compile(
          "\\bVk\\w+ 0x\\p{XDigit}+(?:\\[((?:(?! Vk\\w+ 0x).){0,500}?)\\])? (?:was|that (?:is invalid or )?has been) destroyed(?! or)");

  /** By name, and by the numbers of VkObjectType. */
  private static final Set<String> RESOURCES =
      Set.of(
          "devicememory", "buffer", "image", "bufferview", "imageview", "8", "9", "10", "13", "14");

  private Subjects() {}

  /** The name of what a message is about; null if that has none, whatever else is named. */
  static @Nullable String of(DebugMessage message) {
    Matcher destroyed = DESTROYED.matcher(message.text());
    if (message.api() == DebugMessage.Api.VULKAN && destroyed.find()) {
      return ObjectNames.given(destroyed.group(1));
    }
    NamedObject subject =
        message.api() == DebugMessage.Api.VULKAN ? vulkan(message) : direct3d(message);
    return subject == null ? null : ObjectNames.given(subject.name());
  }

  /** The first object that is not just the list or queue on which the work was submitted. */
  private static @Nullable NamedObject direct3d(DebugMessage message) {
    Set<Long> recorders = new HashSet<>();
    for (Matcher recorder = RECORDER.matcher(message.text()); recorder.find(); ) {
      recorders.add(Long.parseUnsignedLong(recorder.group(1), 16));
    }
    return message.objects().stream()
        .filter(object -> !recorders.contains(object.handle()))
        .findFirst()
        .orElse(null);
  }

  /** Whether a Vulkan message is about a buffer, an image or their memory. */
  static boolean isResource(DebugMessage message) {
    NamedObject subject = vulkan(message);
    return subject != null && isResource(subject);
  }

  private static boolean isResource(NamedObject object) {
    return object.type() != null && RESOURCES.contains(plain(object.type()));
  }

  /** The first object; but of a release, one of the type released, and of an access, a resource. */
  private static @Nullable NamedObject vulkan(DebugMessage message) {
    Matcher release = RELEASE.matcher(String.valueOf(message.idName()));
    if (release.lookingAt()) {
      String released = plain(release.group(1));
      NamedObject inText = first(namedInText(message), object -> mayBe(object.type(), released));
      return inText != null && inText.name() != null
          ? inText
          : first(message.objects(), object -> mayBe(object.type(), released));
    }
    MessageRisk risk = MessageRisk.of(message);
    if (risk == MessageRisk.OUT_OF_BOUNDS
        || risk == MessageRisk.HAZARD
        || MessageRisk.isFromShader(message)) {
      NamedObject listed = first(message.objects(), Subjects::isResource);
      return listed != null ? listed : first(namedInText(message), Subjects::isResource);
    }
    return first(message.objects(), object -> true);
  }

  private static List<NamedObject> namedInText(DebugMessage message) {
    return VulkanWords.objectsIn(VulkanWords.own(message.text()));
  }

  private static @Nullable NamedObject first(
      List<NamedObject> objects, Predicate<NamedObject> wanted) {
    return objects.stream().filter(wanted).findFirst().orElse(null);
  }

  private static boolean mayBe(@Nullable String type, String released) {
    String plain = type == null ? "" : plain(type);
    // Old layers give no type, or only its number.
    return plain.chars().allMatch(Character::isDigit)
        || plain.equals(released)
        || released.equals(plain + "s")
        || plain.equals("device" + released);
  }

  /** "imageview" from VK_OBJECT_TYPE_IMAGE_VIEW, VkImageView or ImageView. */
  private static String plain(String type) {
    return type.replaceFirst("^(?:VK_OBJECT_TYPE_|Vk)", "")
        .replace("_", "")
        .toLowerCase(Locale.ROOT);
  }
}
