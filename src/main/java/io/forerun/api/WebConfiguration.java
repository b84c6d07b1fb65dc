package io.forerun.api;

import java.util.List;
import org.springframework.context.annotation.Configuration;
import org.springframework.format.FormatterRegistry;
import org.springframework.http.MediaType;
import org.springframework.web.servlet.config.annotation.ContentNegotiationConfigurer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Where Spring MVC's defaults do not suit the contract. */
@Configuration(proxyBeanMethods = false)
class WebConfiguration implements WebMvcConfigurer {

  /** Each route has one kind of answer, and a proxy passes on whatever its visitor accepts. */
  @Override
  public void configureContentNegotiation(ContentNegotiationConfigurer negotiation) {
    negotiation.ignoreAcceptHeader(true).defaultContentType(MediaType.ALL);
  }

  /** Spring would split a lone value of a repeatable parameter at its commas. */
  @Override
  public void addFormatters(FormatterRegistry formatters) {
    formatters.addConverter(String.class, List.class, List::of);
  }
}
