package io.forerun.api;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.boot.jackson.autoconfigure.JsonMapperBuilderCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.MediaType;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.servlet.config.annotation.ContentNegotiationConfigurer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerAdapter;
import tools.jackson.core.StreamWriteFeature;

/** Where Spring MVC's defaults do not suit the contract. */
@Configuration(proxyBeanMethods = false)
class WebConfiguration implements WebMvcConfigurer {

  /** Each route has one kind of answer, and a proxy passes on whatever its visitor accepts. */
  @Override
  public void configureContentNegotiation(ContentNegotiationConfigurer negotiation) {
    negotiation.ignoreAcceptHeader(true).defaultContentType(MediaType.ALL);
  }

  /** Resolvers that are added the usual way come after Spring's own, and would never be asked. */
  @Bean
  SmartInitializingSingleton ownParameterResolver(RequestMappingHandlerAdapter controllers) {
    return () -> {
      List<HandlerMethodArgumentResolver> resolvers = new ArrayList<>();
      resolvers.add(new ParameterResolver());
      resolvers.addAll(requireNonNull(controllers.getArgumentResolvers()));
      controllers.setArgumentResolvers(resolvers);
    };
  }

  /** An answer is mostly probabilities, which Java 17 prints slowly. */
  @Bean
  JsonMapperBuilderCustomizer fastProbabilities() {
    return mapper -> mapper.enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER);
  }
}
