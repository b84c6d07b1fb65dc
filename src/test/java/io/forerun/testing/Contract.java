package io.forerun.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.dialect.Dialects;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.dataformat.yaml.YAMLMapper;

/** The routes of openapi.yaml, and what each may answer. */
public final class Contract {
  private static final JsonNode DOCUMENT = read();
  private static final SchemaRegistry SCHEMAS =
      SchemaRegistry.withDialect(
          Dialects.getOpenApi30(),
          registry ->
              registry.schemaRegistryConfig(
                  SchemaRegistryConfig.builder().formatAssertionsEnabled(true).build()));

  private Contract() {}

  /** The path is a template, such as {@code /v1/streams/{stream}}. */
  public record Operation(String id, String method, String path) {
    /** Asserts that the status, the media type and the body are among those declared. */
    public void assertAllows(Reply reply) {
      JsonNode responses =
          DOCUMENT.get("paths").get(path).get(method.toLowerCase(Locale.ROOT)).get("responses");
      String status = String.valueOf(reply.status());
      JsonNode response =
          responses.path(reply.status() < 400 || responses.has(status) ? status : "default");
      assertThat(response.isMissingNode()).as("%s does not declare %s", id, status).isFalse();
      JsonNode content = resolve(response).path("content");
      if (content.isMissingNode()) {
        assertThat(reply.body()).as(id).isEmpty();
        return;
      }
      String type = String.valueOf(reply.header("Content-Type")).replaceFirst(";.*", "");
      assertThat(content.propertyNames()).as(id).contains(type);
      if (type.endsWith("json")) {
        ObjectNode schema = (ObjectNode) content.get(type).get("schema").deepCopy();
        schema.set("components", DOCUMENT.get("components"));
        assertThat(SCHEMAS.getSchema(schema).validate(reply.json()))
            .as("%s answered %s", id, reply.body())
            .isEmpty();
      }
    }

    @Override
    public String toString() {
      return method + " " + path;
    }
  }

  public static List<Operation> operations() {
    List<Operation> operations = new ArrayList<>();
    for (var path : DOCUMENT.get("paths").properties()) {
      for (var method : path.getValue().properties()) {
        if (method.getValue().has("responses")) {
          String id = method.getValue().path("operationId").asString();
          operations.add(
              new Operation(id, method.getKey().toUpperCase(Locale.ROOT), path.getKey()));
        }
      }
    }
    return operations;
  }

  public static Operation operation(String id) {
    return operations().stream().filter(it -> it.id().equals(id)).findFirst().orElseThrow();
  }

  private static JsonNode resolve(JsonNode node) {
    return node.has("$ref") ? DOCUMENT.at(node.get("$ref").asString().substring(1)) : node;
  }

  /** The contract leaves room for new fields. Here one that it does not describe is a fault. */
  private static JsonNode read() {
    JsonNode document = new YAMLMapper().readTree(Path.of("openapi.yaml"));
    for (JsonNode schema : document.at("/components/schemas")) {
      if (schema.has("properties")) {
        ((ObjectNode) schema).put("additionalProperties", false);
      }
    }
    return document;
  }
}
