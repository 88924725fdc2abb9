package dev.samw.cli.internal;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleName;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.samw.InvalidInputException;
import dev.samw.internal.run.Search;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;

/// Rules that keep an answer repeatable, and that [ArchitecturePageTest] does not already enforce.
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.samw");

  private static final String[] CORE = {"dev.samw", "dev.samw.internal.."};

  private static final String[] METHODS = {
    "dev.samw.internal.engine..", "dev.samw.internal.search..", "dev.samw.internal.optimum.tree.."
  };

  /// The functions of Math whose last bit may depend on the processor or the JDK.
  private static final Set<String> NON_STRICT_FUNCTIONS =
      Set.of(
          "exp", "expm1", "log", "log10", "log1p", "pow", "cbrt", "hypot", "sin", "cos", "tan",
          "asin", "acos", "atan", "atan2", "sinh", "cosh", "tanh", "random");

  @Test
  void everyErrorHasACodeAndARemedy() {
    noClasses()
        .should()
        .callConstructorWhere(
            describe(
                "it takes an error as plain text",
                call ->
                    call.getTargetOwner().isEquivalentTo(InvalidInputException.class)
                        && !call.getOriginOwner().isEquivalentTo(InvalidInputException.class)))
        .check(PRODUCT);
  }

  @Test
  void theCoreTouchesFilesOnlyToSaveItsProgress() {
    noClasses()
        .that(resideInAnyPackage(CORE))
        .and()
        .resideOutsideOfPackage("dev.samw.internal.checkpoint")
        .and()
        .haveNameNotMatching(".*\\.AtomicFile.*")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.nio\\.file\\.Files|java\\.io\\.File.*|org\\.snakeyaml\\..*")
        .check(PRODUCT);
  }

  @Test
  void modelsAndReportsKnowNothingOfMethods() {
    forbid(
        new String[] {"dev.samw.model.internal..", "dev.samw.compiler..", "dev.samw.report.."},
        METHODS);
  }

  @Test
  void compilerStagesAreNotUsedOutsideTheCompiler() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.samw.compiler..")
        .should()
        .dependOnClassesThat(
            resideInAnyPackage("dev.samw.compiler..", "java.lang.classfile..")
                .and(not(resideInAnyPackage("dev.samw.compiler.internal")))
                .and(not(simpleName("KernelCache").or(simpleName("KernelSimulator")))))
        .check(PRODUCT);
  }

  @Test
  void onlyTheEngineStartsASearch() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.samw.internal.engine")
        .should()
        .callMethod(dev.samw.internal.run.Run.class, "runSearch", Search.class)
        .check(PRODUCT);
  }

  @Test
  void onlyTheExecutorCreatesAThreadPool() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.samw.internal.execution")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.util\\.concurrent\\.(Executors|.*Pool.*)")
        .check(PRODUCT);
  }

  @Test
  void methodsNeverSeeThreads() {
    noClasses()
        .that(resideInAnyPackage(METHODS))
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.lang\\.Thread|java\\.util\\.concurrent\\.(?!TimeUnit).*")
        .check(PRODUCT);
  }

  @Test
  void nothingLinksToSparkOrToTheVectorApi() {
    forbid(
        new String[] {"dev.samw.."},
        "dev.samw.spark..",
        "org.apache.spark..",
        "jdk.incubator.vector..");
  }

  @Test
  void onlyTheProgramPackageStartsProcesses() {
    noClasses()
        .that()
        .resideOutsideOfPackages("dev.samw.app.internal.program", "dev.samw.cli.internal")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.lang\\.Process.*")
        .check(PRODUCT);
  }

  @Test
  void onlyTheCommandLineParsesFlagsOrPrints() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.samw.cli..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("picocli\\..*")
        .orShould(ACCESS_STANDARD_STREAMS)
        .check(PRODUCT);
  }

  @Test
  void onlyTwoPackagesArePublic() {
    classes()
        .should()
        .resideInAnyPackage("dev.samw", "dev.samw.model", "..internal..")
        .check(PRODUCT);
  }

  @Test
  void arithmeticIsTheSameOnEveryProcessor() {
    DescribedPredicate<JavaAccess<?>> nonStrict =
        describe(
            "it is a function of Math that StrictMath must replace",
            use ->
                use.getTargetOwner().isEquivalentTo(Math.class)
                    && NON_STRICT_FUNCTIONS.contains(use.getName()));
    noClasses().should().accessTargetWhere(nonStrict).check(PRODUCT);
  }

  /// Inspects the value of each static field, since a type such as `Map` does not show mutability.
  @Test
  void thereIsNoGlobalState() throws IllegalAccessException {
    fields().that().areStatic().should().beFinal().check(PRODUCT);
    List<String> mutableFields = new ArrayList<>();
    for (JavaClass type : PRODUCT) {
      for (Field field : type.reflect().getDeclaredFields()) {
        if (Modifier.isStatic(field.getModifiers()) && !field.isSynthetic()) {
          field.setAccessible(true);
          if (isMutable(field.get(null))) {
            mutableFields.add(type.getSimpleName() + "." + field.getName());
          }
        }
      }
    }
    assertThat(mutableFields).isEmpty();
  }

  private static boolean isMutable(Object value) {
    return switch (value) {
      case null -> false;
      case Map<?, ?> map ->
          !isUnmodifiable(map) || map.values().stream().anyMatch(ArchitectureTest::isMutable);
      case Collection<?> items ->
          !isUnmodifiable(items) || items.stream().anyMatch(ArchitectureTest::isMutable);
      case ThreadLocal<?> _, RandomGenerator _, Appendable _, BitSet _ -> true;
      default -> value.getClass().getName().matches("java\\.util\\.concurrent\\.(?!TimeUnit).*");
    };
  }

  private static boolean isUnmodifiable(Object collection) {
    return collection
        .getClass()
        .getName()
        .matches("java\\.util\\.(ImmutableCollections|Collections\\$Unmodifiable).*");
  }

  private static void forbid(String[] users, String... used) {
    noClasses()
        .that(resideInAnyPackage(users))
        .should()
        .dependOnClassesThat(resideInAnyPackage(used))
        .check(PRODUCT);
  }
}
