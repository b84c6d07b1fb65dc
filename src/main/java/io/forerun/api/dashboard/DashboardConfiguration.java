package io.forerun.api.dashboard;

import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.servlet.config.annotation.ViewControllerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

@Configuration(proxyBeanMethods = false)
class DashboardConfiguration implements WebMvcConfigurer {
  // Pages show names that anyone who visits a site can choose, so nothing inline may run.
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:;"
          + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

  @Override
  public void addViewControllers(ViewControllerRegistry registry) {
    registry.addViewController("/").setViewName("forward:/index.html");
    registry.addViewController("/docs").setViewName("forward:/docs.html");
  }

  /** Only pages carry the policy: answers of the API would pay for the bytes, and gain nothing. */
  @Bean
  Filter contentSecurityPolicy() {
    return (request, response, chain) -> {
      String path = ((HttpServletRequest) request).getServletPath();
      if (path.equals("/") || path.equals("/docs") || path.endsWith(".html")) {
        ((HttpServletResponse) response).setHeader("Content-Security-Policy", POLICY);
      }
      chain.doFilter(request, response);
    };
  }
}
